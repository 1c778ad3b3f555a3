package org.epibrote.internal.command;

import java.util.List;
import org.epibrote.Model;
import org.epibrote.NetworkFiles;
import org.epibrote.Networks;
import org.epibrote.internal.option.Arguments;
import org.epibrote.internal.option.InputFile;
import org.epibrote.internal.option.Options;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** The options that say what a network's file holds, and which of its networks to use. */
public final class NetworkOptions {
  public static final Options<NetworkFiles> LAYOUT =
      new Options<NetworkFiles>("network")
          .text("as", "LAYOUT", NetworkFiles::as)
          .list("columns", "A,B", NetworkFiles::columns)
          .text("by", "COLUMN", NetworkFiles::by)
          .flag("weighted", NetworkFiles::weighted)
          .text("sheet", "NAME", NetworkFiles::sheet);

  public static final Options<Networks> SELECTION =
      new Options<Networks>("network")
          .text("only", "NAME", Networks::only)
          .whole("cap", "N", Networks::capped);

  /** For a model that may be put on a network. */
  static final Options<Model> NETWORK =
      new Options<Model>().plain("network", "FILE", InputFile.class);

  /** For the same commands, in which {@code --sheet} belongs to another table. */
  static final Options<NetworkFiles> LAYOUT_BUT_SHEET = LAYOUT.without("sheet");

  private NetworkOptions() {}

  /** The networks of the operand or option {@code network}, with these options applied. */
  public static Networks load(CommandCall call) {
    Arguments given = call.arguments();
    NetworkFiles files =
        given.values("network", InputFile.class).stream()
            .map(NetworkOptions::open)
            .reduce(NetworkFiles::and)
            .orElseThrow();
    return given.apply(SELECTION, given.apply(LAYOUT, files).read());
  }

  /** The command's model, on its network if it is given one. */
  static Model loadModel(CommandCall call) {
    List<Text.Message> idle = call.arguments().withoutFile("network");
    if (!idle.isEmpty()) {
      throw new BadInput(new Problem(Problem.Severity.ERROR, Place.NOWHERE, idle.get(0)));
    }
    Model model = ModelOptions.load(call);
    return call.arguments().has("network") ? model.on(load(call)) : model;
  }

  private static NetworkFiles open(InputFile file) {
    byte[] content = file.content();
    return content == null ? NetworkFiles.of(file.path()) : NetworkFiles.of(file.name(), content);
  }
}
