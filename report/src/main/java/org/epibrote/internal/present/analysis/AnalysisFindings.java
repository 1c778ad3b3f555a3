package org.epibrote.internal.present.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.epibrote.internal.analysis.Analysis;
import org.epibrote.internal.analysis.equilibria.BifurcationDiagram;
import org.epibrote.internal.analysis.longrun.LimitSet;
import org.epibrote.internal.analysis.system.Equilibrium;
import org.epibrote.internal.analysis.system.Equilibrium.Kind;
import org.epibrote.internal.analysis.system.Equilibrium.Stability;
import org.epibrote.internal.analysis.threshold.HerdImmunity;
import org.epibrote.internal.analysis.threshold.Threshold;
import org.epibrote.internal.analysis.threshold.Transmission;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.present.MeasureRounding;
import org.epibrote.internal.present.ModelWords;
import org.epibrote.internal.present.Rounding;
import org.epibrote.internal.present.TimeWords;
import org.epibrote.internal.text.Spelling;
import org.epibrote.internal.text.Text;

/** An analysis in plain sentences: where the run ends, whether the infection invades, and so on. */
final class AnalysisFindings {
  private static final int DIGITS = 4;

  private final Analysis analysis;
  private final Text unit;
  private final ModelWords words;
  private final MeasureRounding rounding;

  private final List<Text> sentences = new ArrayList<>();

  private AnalysisFindings(Analysis analysis) {
    this.analysis = analysis;
    this.words = new ModelWords(analysis.model());
    this.rounding = new MeasureRounding(analysis.model());
    this.unit = TimeWords.unit(analysis.model().heading());
  }

  static List<Text> of(Analysis analysis) {
    AnalysisFindings findings = new AnalysisFindings(analysis);
    analysis.at().ifPresent(time -> findings.say("at", time));
    findings.limit();
    Optional<PeriodicParts> periodic = PeriodicParts.of(analysis);
    if (periodic.isPresent()) {
      findings.sentences.addAll(periodic.get().findings());
      analysis.thresholds().forEach(findings::threshold);
    }
    if (periodic.isEmpty() || analysis.transmission() != null) {
      if (analysis.periodic() != null && !analysis.periodic().events().isEmpty()) {
        findings.sentences.add(Text.of("report-seasons.without"));
      }
      findings.transmission();
      findings.growth();
    }
    findings.herdImmunity();
    if (analysis.transmission() != null && !Double.isNaN(analysis.startingNumber())) {
      findings.say("far-start", Rounding.reproduction(analysis.startingNumber()));
    }
    findings.equilibria();
    if (periodic.isEmpty()) {
      analysis.thresholds().forEach(findings::threshold);
    }
    if (analysis.diagram() != null) {
      findings.diagram(analysis.diagram());
    }
    return findings.sentences;
  }

  private void say(String key, Object... arguments) {
    sentences.add(Text.of("report-analysis." + key, arguments));
  }

  private void limit() {
    if (analysis.limit() instanceof LimitSet.Steady rest) {
      rest(rest);
    } else if (analysis.limit() instanceof LimitSet.Cycle cycle) {
      say(
          Double.isNaN(cycle.period()) ? "cycles" : "cycles.period",
          cycle.lastSeen(),
          Text.number(cycle.period(), 3),
          unit);
    } else if (analysis.limit() instanceof LimitSet.Growth growth) {
      say("grows", growth.compartments());
    } else {
      say("limit-unknown");
    }
  }

  private void rest(LimitSet.Steady rest) {
    if (rest.predominant().isEmpty()) {
      say("empties");
      return;
    }
    if (analysis.model().infected().isEmpty()) {
      say("settles");
    } else if (analysis.cases(rest.state()) > 0) {
      say("stays");
    } else if (rest.infections() > 0) {
      say("ends.size", Rounding.reproduction(rest.infections()));
    } else {
      say(rest.infections() == 0 ? "no-spread" : "ends");
    }
    List<Map<String, Double>> populations =
        AnalysisTables.populations(analysis, rest.state()).stream()
            .filter(
                groups ->
                    groups.values().stream().anyMatch(size -> size > 0 && Double.isFinite(size)))
            .toList();
    for (Map<String, Double> groups : populations.subList(0, Math.min(4, populations.size()))) {
      groups.values().removeIf(size -> !Double.isFinite(size));
      double total = groups.values().stream().mapToDouble(size -> size).sum();
      if (groups.size() > 1 && total > 0) {
        Map.Entry<String, Double> largest =
            Collections.max(groups.entrySet(), Map.Entry.comparingByValue());
        double share = largest.getValue() / total;
        say(
            populations.size() > 1 ? "largest.among" : share > 0.5 ? "most" : "largest",
            words.label(largest.getKey()),
            rounding.amount(largest.getKey(), largest.getValue()),
            Text.percent(share, share > 0.99 ? DIGITS : 2),
            Text.all(groups.keySet().stream().map(words::symbol).toList()));
      }
    }
  }

  private void transmission() {
    Transmission transmission = analysis.transmission();
    if (transmission == null) {
      say(
          Double.isNaN(analysis.startingNumber()) ? "no-r0" : "no-r0.start",
          Rounding.reproduction(analysis.startingNumber()));
      return;
    }
    Transmission.TypeReproduction round = transmission.typeReproduction();
    if (analysis.isContradicted()) {
      say("r0.contradicted", Rounding.reproduction(transmission.r0()));
    } else if (round == null) {
      say("r0", Rounding.reproduction(transmission.r0()));
    } else if (round.isReservoir()) {
      say("r0.shed", Rounding.reproduction(transmission.r0()), round.host(), round.vector());
      say(
          Double.isFinite(round.number()) ? "r0.shed.round" : "r0.shed.lasts",
          Rounding.reproduction(round.number()),
          round.host(),
          round.vector());
    } else if (round.symmetric()) {
      say(
          "r0.generation.between",
          Rounding.reproduction(transmission.r0()),
          round.host(),
          round.vector());
      say("r0.round.square", Rounding.reproduction(round.number()));
    } else {
      say("r0.generation", Rounding.reproduction(transmission.r0()), round.host(), round.vector());
      say(
          Double.isFinite(round.number()) ? "r0.round" : "r0.reservoir",
          Rounding.reproduction(round.number()),
          round.host(),
          round.vector());
    }
  }

  private void growth() {
    double rate = analysis.growthRate();
    if (Math.abs(rate) * (analysis.model().heading().end() - analysis.model().heading().start())
        < 1e-11) {
      say("growth.none");
    } else if (!Double.isNaN(rate)) {
      say(
          rate > 0 ? "growth.doubles" : "growth.halves",
          Text.number(Math.log(2) / Math.abs(rate), 3),
          unit);
    }
  }

  private void herdImmunity() {
    HerdImmunity herd = analysis.herdImmunity();
    if (herd == null || herd.share() <= 1e-9) {
      return;
    }
    // A name stands for all its strata, if all are immunised.
    Set<Expr.Ref> immunised = new HashSet<>(herd.compartments());
    Map<String, Boolean> isWhole = new HashMap<>();
    analysis
        .model()
        .families()
        .forEach((name, family) -> isWhole.put(name, immunised.containsAll(family.members())));
    Set<String> names = new LinkedHashSet<>();
    for (Expr.Ref ref : herd.compartments()) {
      String name = ref.symbol().name();
      names.add(isWhole.getOrDefault(name, false) ? name : ref.toString());
    }
    if (Double.isNaN(herd.share())) {
      say("herd.never", Text.all(names.stream().map(words::symbol).toList()));
    } else {
      say(
          names.isEmpty() ? "herd" : "herd.named",
          Text.percent(herd.share(), 3),
          Text.all(names.stream().map(words::symbol).toList()));
    }
  }

  private void equilibria() {
    List<Equilibrium> stable =
        analysis.equilibria().stream().filter(e -> e.stability() == Stability.STABLE).toList();
    if (analysis.equilibria().isEmpty() && analysis.wasSearched()) {
      say("no-equilibrium");
    } else if (stable.size() > 1) {
      boolean backward =
          stable.stream().anyMatch(e -> e.kind() == Kind.DISEASE_FREE)
              && stable.stream().anyMatch(e -> e.kind() == Kind.ENDEMIC)
              && analysis.growthRate() < 0;
      say(backward ? "backward" : "several", stable.size());
    }
    stable.stream()
        .filter(e -> e.kind() == Kind.ENDEMIC && e.isOscillatory())
        .filter(e -> !(analysis.limit() instanceof LimitSet.Cycle))
        .findFirst()
        .ifPresent(e -> say("waves", Text.number(e.period(), 3), unit));
  }

  private void threshold(Threshold threshold) {
    Text name = words.label(threshold.parameter());
    for (Threshold.Crossing crossing : threshold.crossings()) {
      say(
          crossing.invadesAbove() ? "threshold.below" : "threshold.above",
          name,
          Rounding.figures(crossing.value()),
          Rounding.figures(threshold.present()));
    }
    if (threshold.crossings().isEmpty()) {
      String key = threshold.hasGaps() ? "unknown" : threshold.invades() ? "always" : "never";
      say("threshold." + key, name, threshold.range().low(), threshold.range().high());
    }
  }

  private void diagram(BifurcationDiagram diagram) {
    for (BifurcationDiagram.Bifurcation mark : diagram.bifurcations()) {
      say(
          "change." + Spelling.word(mark.kind()),
          words.label(diagram.parameter()),
          Rounding.figures(mark.point().value()));
    }
    if (diagram.bifurcations().isEmpty()) {
      say(
          "change.none",
          words.symbol(diagram.parameter()),
          diagram.range().low(),
          diagram.range().high());
    }
  }
}
