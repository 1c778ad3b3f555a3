package org.epibrote.internal.xmile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.epibrote.internal.stockflow.syntax.Syntax;
import org.epibrote.internal.translation.Refusals;
import org.epibrote.internal.translation.SizeBudget;
import org.epibrote.internal.xml.XmlElement;

/** Finds a file's main model, and lists its variables with those of all its modules. */
final class Modules {
  final XmlElement main;
  private final Map<String, XmlElement> models = new HashMap<>();
  private final List<Namespace.Member> members = new ArrayList<>();
  private final List<Runnable> connections = new ArrayList<>();
  private final Refusals refusals;
  private final SizeBudget budget = new SizeBudget();

  Modules(XmlElement root, Refusals refusals) {
    this.refusals = refusals;
    XmlElement first = root.required("model");
    List<XmlElement> all = root.all("model");
    Set<String> used = new HashSet<>();
    for (XmlElement model : all) {
      models.put(XmileEquations.key(model), model);
      model.all("variables", "module").forEach(module -> used.add(modelOf(module)));
    }
    // Only the main model may go without a name.
    Stream<XmlElement> unused = all.stream().filter(m -> !used.contains(XmileEquations.key(m)));
    this.main = models.getOrDefault("", unused.findFirst().orElse(first));
    gather(new Namespace(main, null, ""));
    connections.forEach(refusals::attempt);
  }

  List<Namespace.Member> members() {
    return members;
  }

  /** A module has its model's name, unless several modules share one model. */
  private static String modelOf(XmlElement module) {
    String name = module.attribute("name");
    for (String key : List.of("model_name", "simlin:model_name")) {
      name = module.attributes().getOrDefault(key, name);
    }
    return Syntax.key(XmileEquations.name(name));
  }

  private void gather(Namespace home) {
    for (XmlElement list : home.model.all("variables")) {
      for (XmlElement child : list.children()) {
        // A variable costs about as much as ten terms of a formula.
        budget.spend(10, child.place());
        if (!child.vendor() && child.name().equals("module")) {
          refusals.attempt(() -> module(child, home));
        } else if (!child.vendor() && !child.name().equals("group")) {
          members.add(home.add(child));
        }
      }
    }
  }

  private void module(XmlElement module, Namespace parent) {
    String name = XmileEquations.name(module);
    XmlElement model = models.get(modelOf(module));
    if (model == null || model.has("resource")) {
      throw Refusals.unsupported(module.place(), name, "module");
    }
    if (parent.isWithin(model)) {
      throw module.refusal("exchange.name.circle", name);
    }
    for (XmlElement part :
        Stream.concat(module.all("dimensions").stream(), model.all("sim_specs").stream())
            .toList()) {
      if (!part.children().isEmpty()) {
        throw Refusals.unsupported(part.place(), name, "module-part", part.name());
      }
    }
    Namespace home = new Namespace(model, parent, name);
    gather(home);
    // Stella writes each connection twice, and keeps the first form for the standard.
    List<XmlElement> links = module.all(module.all("connect").isEmpty() ? "connect2" : "connect");
    links.forEach(link -> connections.add(() -> home.connect(link)));
  }
}
