package org.epibrote.internal.load;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.epibrote.internal.contagion.NetworkEngine;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Symbol;
import org.epibrote.internal.lang.IneffectiveChanges;
import org.epibrote.internal.lang.IneffectiveChanges.Layer;
import org.epibrote.internal.lang.SnippetReader;
import org.epibrote.internal.lang.ValueChecks;
import org.epibrote.internal.measure.Engine;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.measure.RunRequest;
import org.epibrote.internal.measure.Sampling;
import org.epibrote.internal.measure.StudyModel;
import org.epibrote.internal.model.Action;
import org.epibrote.internal.model.Heading;
import org.epibrote.internal.model.Method;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.model.Parameter;
import org.epibrote.internal.model.Scenario;
import org.epibrote.internal.ode.OdeEngine;
import org.epibrote.internal.ode.system.OdeSettings;
import org.epibrote.internal.setting.Settings;
import org.epibrote.internal.stochastic.StochasticEngine;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;
import org.jspecify.annotations.Nullable;

/** A model with a user's changes applied: what every engine and analysis is given. Immutable. */
public final class ModelSetup implements StudyModel {
  private static final long serialVersionUID = 1;

  /** All that another JVM needs to build the same setup, with no access to files. */
  private record Recipe(String name, String text, Map<String, byte[]> tables, Settings changes)
      implements Serializable {
    private Object readResolve() {
      return new ModelSetup(ModelSource.text(name, text, tables), changes);
    }
  }

  private final transient ModelSource source;
  private final transient Settings changes;
  private final transient List<Problem> settingWarnings = new ArrayList<>();
  private final transient Set<Ref> overlaid = new HashSet<>();
  private final transient Model model;
  private transient volatile @Nullable List<Problem> warnings;
  private transient volatile @Nullable Method picked;

  /**
   * @throws BadInput if a change does not fit the model
   */
  public ModelSetup(ModelSource source, Settings changes) {
    this.source = source;
    this.changes = changes;
    Model changed = source.model();
    Optional<Scenario> scenario =
        Optional.ofNullable(changes.orNull(ModelChanges.SCENARIO))
            .map(name -> SnippetReader.scenario(source.model(), name));
    for (String setting : changes.get(ModelChanges.BASE)) {
      changed = given(changed, setting, Layer.BASE, scenario);
    }
    for (String name : changes.get(ModelChanges.COLUMNS)) {
      changed = withColumn(changed, name);
    }
    changed = scenario.map(changed::under).orElse(changed);
    scenario.ifPresent(s -> s.values().forEach(value -> overlaid.add(value.target())));
    for (String setting : changes.get(ModelChanges.SET)) {
      changed = given(changed, setting, Layer.SET, scenario);
    }
    if (changes.has(ModelChanges.INFECTED)) {
      SnippetReader text =
          new SnippetReader(
              changed, ModelChanges.INFECTED.origin(), changes.get(ModelChanges.INFECTED));
      changed = changed.withInfected(text.compartments());
    }
    this.model = changed.withHeading(heading(changed.heading(), changes));
  }

  /** A value given to the new parameter, the last, is then the base value of what is named. */
  private static Model withColumn(Model before, String name) {
    List<Ref> targets = new SnippetReader(before, ModelChanges.BASE.origin(), name).targets();
    Ref column = new Ref(Expr.Kind.PARAMETER, before.parameters().size(), new Symbol("#" + name));
    Expr own = new Expr.Num(ModelValues.atStart(before).evaluate(targets.get(0)));
    return before
        .withParameter(new Parameter(column, own, false, null, Text.EMPTY, Place.NOWHERE))
        .with(targets.stream().map(target -> new Action.Assignment(target, column)).toList());
  }

  private Model given(Model before, String setting, Layer layer, Optional<Scenario> scenario) {
    String origin = (layer == Layer.BASE ? ModelChanges.BASE : ModelChanges.SET).origin();
    SnippetReader text = new SnippetReader(before, origin, setting, source.tables());
    List<Action.Assignment> values = text.assignments();
    settingWarnings.addAll(text.warnings());
    scenario.ifPresent(
        s -> settingWarnings.addAll(IneffectiveChanges.overridden(before, s, values, layer)));
    if (layer == Layer.SET) {
      values.forEach(value -> overlaid.add(value.target()));
    }
    return before.with(values);
  }

  /** Whether a setting, or the scenario in force, lies over the base value of a quantity. */
  public boolean overlays(Ref quantity) {
    return overlaid.contains(quantity);
  }

  /**
   * The model, whose heading holds the end that is in force.
   *
   * @throws BadInput if one of its values cannot be used
   */
  @Override
  public Model model() {
    // Values are judged only now, since one setting may make sense only with the next.
    warnings();
    return model;
  }

  /** The warnings about the model's text and about its values. */
  public List<Problem> warnings() {
    List<Problem> found = warnings;
    if (found == null) {
      Set<Problem> all = new LinkedHashSet<>(source.warnings());
      all.addAll(settingWarnings);
      contacts().ifPresent(contacts -> all.addAll(contacts.notes()));
      all.addAll(ValueChecks.check(model));
      found = List.copyOf(all);
      warnings = found;
    }
    return found;
  }

  /**
   * How to solve the model's equations.
   *
   * @throws BadInput if a setting cannot be used, or the method is a random one
   */
  public OdeSettings odeSettings() {
    Method method = method();
    if (contacts().isPresent()) {
      throw new BadInput(Problem.error("contagion.option.study"));
    }
    if (method.isStochastic()) {
      throw new BadInput(Problem.error("api.method.random", method.word()));
    }

    return OdeSettings.of(
        model.heading(),
        method,
        changes.orNull(ModelChanges.STEP),
        changes.orNull(ModelChanges.RTOL),
        changes.orNull(ModelChanges.ATOL));
  }

  /**
   * How a fit or a filter solves the equations. With a random method, they only give first guesses.
   *
   * @throws BadInput if a setting cannot be used
   */
  public OdeSettings fitSettings() {
    if (contacts().isPresent() || !method().isStochastic()) {
      return odeSettings();
    }
    refuseTuning();
    return OdeSettings.AUTO;
  }

  /** A random method takes no step and no tolerance. */
  private void refuseTuning() {
    if (ModelChanges.isTuned(changes)) {
      throw new BadInput(Problem.error("chance.option.tuned", method().word()));
    }
  }

  /** The network that the model runs on, if it does. */
  public Optional<LoadedNetwork> contacts() {
    return Optional.ofNullable(changes.orNull(ModelChanges.NETWORK));
  }

  /** Whether runs of the model depend on a seed. */
  public boolean isRandom() {
    return contacts().isPresent() || changes.has(ModelChanges.RUNS) || method().isStochastic();
  }

  @Override
  public long runs() {
    return runs(1);
  }

  /** How many runs the user asked for, or else {@code usual}; one if they are not random. */
  public long runs(long usual) {
    return isRandom() ? Objects.requireNonNullElse(changes.orNull(ModelChanges.RUNS), usual) : 1;
  }

  /**
   * The engine that the user's options choose: on a network, at random, or deterministic.
   *
   * @throws BadInput if the options do not go together, or the engine cannot read the model
   */
  @Override
  public Engine engine(RunRequest request) {
    if (contacts().isPresent()) {
      return networkEngine(request);
    } else if (!isRandom()) {
      return new OdeEngine(model(), odeSettings(), request);
    }
    Method method = method();
    if (!method.isStochastic()) {
      throw new BadInput(Problem.error("chance.option.runs", method.word()));
    }
    refuseTuning();
    return new StochasticEngine(model(), method, request);
  }

  /**
   * The engine for the model on its {@link #contacts}, which must be there.
   *
   * @throws BadInput if the model cannot be read on a network, or the user chose another method
   */
  private NetworkEngine networkEngine(RunRequest request) {
    Method chosen = changes.orNull(ModelChanges.METHOD);
    if ((chosen != null && chosen != Method.EXACT && chosen != Method.AUTO)
        || ModelChanges.isTuned(changes)) {
      throw new BadInput(Problem.error("contagion.option.method"));
    }
    return new NetworkEngine(model(), contacts().orElseThrow().network(), request);
  }

  /**
   * The user's method, or else the file's; but one that suits the model if they ask for runs alone.
   */
  public Method method() {
    Method chosen = changes.orNull(ModelChanges.METHOD);
    Method own = Objects.requireNonNullElse(model.heading().solver().method(), Method.AUTO);
    Method method = chosen != null ? chosen : own;
    boolean open = chosen == Method.AUTO || (chosen == null && !own.isStochastic());
    if (!open || !changes.has(ModelChanges.RUNS) || contacts().isPresent()) {
      return method;
    }
    Method found = picked;
    if (found == null) {
      found = StochasticEngine.methodFor(model);
      picked = found;
    }
    return found;
  }

  /** A note on the method, if it was picked for the user. */
  public Optional<Problem> methodNote() {
    Method method = method();
    return picked == null
        ? Optional.empty()
        : Optional.of(Problem.note("chance.picked", method.word()));
  }

  /** The note for a deterministic result, if the model has drifts. */
  public Optional<Problem> driftNote() {
    if (model.drifts().isEmpty()) {
      return Optional.empty();
    }
    List<String> names =
        model.drifts().stream().map(drift -> drift.parameter().symbol().name()).distinct().toList();
    return Optional.of(
        Problem.note("lang.drift.held", Text.all(names)).at(model.drifts().get(0).place()));
  }

  /** The model itself; or, on a network, the model for its people with everyone in contact. */
  public Model wellMixed() {
    return contacts().isEmpty()
        ? model()
        : networkEngine(new RunRequest(Measures.NONE, Sampling.NONE)).wellMixed();
  }

  /** The scenario in force, as the model spells it. */
  public Optional<String> scenario() {
    return model.scenario().map(Scenario::name);
  }

  public ModelSource source() {
    return source;
  }

  public Settings changes() {
    return changes;
  }

  /** The same source under other changes. */
  public ModelSetup with(Settings others) {
    return new ModelSetup(source, others);
  }

  /** It travels to another JVM as its recipe. */
  private Object writeReplace() {
    return new Recipe(source.name(), source.text(), source.tableContents(), changes);
  }

  private static Heading heading(Heading file, Settings changes) {
    double end = changes.has(ModelChanges.UNTIL) ? changes.get(ModelChanges.UNTIL) : file.end();
    if (!(end > file.start() && Double.isFinite(end - file.start()))) {
      throw new BadInput(Problem.error("lang.time.end", end, file.start()));
    }
    return file.between(file.start(), end);
  }
}
