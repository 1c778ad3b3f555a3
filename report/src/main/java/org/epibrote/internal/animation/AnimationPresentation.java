package org.epibrote.internal.animation;

import java.util.List;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.document.Document;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.figure.CustomFigure;
import org.epibrote.internal.figure.Figure;
import org.epibrote.internal.model.Heading;
import org.epibrote.internal.output.CsvTable;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.output.Presentation;
import org.epibrote.internal.output.Summary;
import org.epibrote.internal.present.TimeWords;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.ShellLine;
import org.epibrote.internal.text.Text;

/** What is said of a GIF that has been written. */
public record AnimationPresentation(
    FrameSequence animation, View view, Playback playback, String file, long bytes)
    implements Presentation {

  @Override
  public void json(Json out) {
    out.field("file", file).field("view", view.word()).field("frames", animation.times().length);
    out.field("width", playback.width()).field("height", animation.pixelsHigh(playback));
    out.field("bytes", bytes);
  }

  @Override
  public List<CsvTable> tables() {
    return List.of(new CsvTable("frames", List.of("frame", "t"), this::writeTimes));
  }

  @Override
  public void summary(Summary out) {
    out.lines(findings());
  }

  @Override
  public List<CaptionedFigure> figures() {
    Figure middle =
        new CustomFigure(language -> animation.frame(animation.times().length / 2, language));
    return List.of(new CaptionedFigure("frame", middle, Text.of("animation.middle")));
  }

  @Override
  public Document document() {
    Text subtitle = Text.of("animation.subtitle");
    return Document.of(
        animation.heading().title(),
        subtitle,
        findings(),
        Section.titled(subtitle).figures(figures()));
  }

  @Override
  public List<Problem> warnings() {
    return animation.warnings();
  }

  private void writeTimes(CsvTable.Rows rows) {
    for (int i = 0; i < animation.times().length; i++) {
      rows.numbers(i + 1, animation.times()[i]);
    }
  }

  private List<Text> findings() {
    Heading heading = animation.heading();
    return List.of(
        Text.of(
            "animation.done",
            Text.term(file, Text.literal(ShellLine.relative(file))),
            Text.of("animation.shows." + view.word()),
            TimeWords.number(heading, heading.start()),
            TimeWords.number(heading, heading.end())),
        Text.of(
            "animation.size",
            animation.times().length,
            Integer.toString(playback.width()),
            Integer.toString(animation.pixelsHigh(playback)),
            Math.ceil(bytes / 1000.0)));
  }
}
