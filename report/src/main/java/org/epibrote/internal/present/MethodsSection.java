package org.epibrote.internal.present;

import java.util.ArrayList;
import java.util.List;
import org.epibrote.internal.data.Observations;
import org.epibrote.internal.document.Reference;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Printer;
import org.epibrote.internal.model.Heading;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ParameterDrift;
import org.epibrote.internal.text.ShellLine;
import org.epibrote.internal.text.Text;

/** A report's methods, as one paragraph that could go into a paper, with the works it cites. */
public final class MethodsSection {
  private static final int MAX_DRIFTS = 12;

  private final List<Text> sentences = new ArrayList<>();
  private final List<Reference> works = new ArrayList<>();

  /** Opens with the model's size and its span of time. */
  public static MethodsSection of(Model model) {
    Heading heading = model.heading();
    return sizeOf(model)
        .say(
            Text.of(
                "report-methods.span",
                TimeWords.number(heading, heading.start()),
                TimeWords.number(heading, heading.end()),
                TimeWords.unit(heading)));
  }

  /** For a result that the data bound in time: the model's size and drifts, and what was read. */
  public static MethodsSection of(Model model, Observations data) {
    MethodsSection methods = sizeOf(model);
    ModelWords words = new ModelWords(model);
    for (ParameterDrift drift : model.drifts().stream().limit(MAX_DRIFTS).toList()) {
      methods.say(
          Text.of(
              drift.back().equals(Algebra.ZERO)
                  ? "report-methods.drift"
                  : "report-methods.drift.back",
              words.symbol(drift.parameter().toString()),
              words.symbol(Printer.print(drift.size())),
              words.symbol(Printer.print(drift.back()))));
    }
    return methods.say(
        Text.of("report-methods.data", ShellLine.relative(data.file()), data.description()));
  }

  private static MethodsSection sizeOf(Model model) {
    return new MethodsSection()
        .say(
            Text.of(
                "report-methods.model",
                model.compartments().size(),
                model.parameters().size(),
                new Text.Term(Text.EMPTY, Text.of("report-methods.appendix"))));
  }

  /** Adds sentences, and lists the works that they cite. */
  public MethodsSection say(Text words, Reference... cited) {
    sentences.add(words);
    works.addAll(List.of(cited));
    return this;
  }

  /** Says how the model was run, given an engine's account of its method, and cites its source. */
  public MethodsSection solvedBy(Text method) {
    String key = method instanceof Text.Message message ? message.key() : "";
    List<Reference> sources =
        switch (key) {
          case "ode.method-euler", "ode.method-heun", "ode.method-rk4" -> List.of(Reference.HAIRER);
          case "ode.method-dopri" -> List.of(Reference.DORMAND_PRINCE);
          case "ode.method-stiff" -> List.of(Reference.STEINEBACH);
          case "ode.method-both" -> List.of(Reference.DORMAND_PRINCE, Reference.STEINEBACH);
          case "stochastic.method-exact" -> List.of(Reference.GILLESPIE);
          case "stochastic.method-tau" -> List.of(Reference.CAO, Reference.ANDERSON_KOYAMA);
          case "contagion.method" -> List.of(Reference.COTA_FERREIRA);
          default -> List.of();
        };
    if (sources.isEmpty()) {
      return say(Text.of("report-methods.other", method));
    }
    works.addAll(sources);
    Text name = key.startsWith("stochastic.") ? Text.of("report-methods." + key) : method;
    Text cited =
        Text.of(
            "report-methods.cited",
            name,
            Text.join("; ", sources.stream().map(Reference::citation).toList()));
    return say(
        Text.of(key.startsWith("ode") ? "report-methods.solved" : "report-methods.random", cited));
  }

  /** The section, to which facts and equations may be added. */
  public Section.Builder section() {
    return Section.methods().paragraph(Text.join(" ", sentences)).references(works);
  }
}
