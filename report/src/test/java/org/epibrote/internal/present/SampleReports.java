package org.epibrote.internal.present;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.epibrote.internal.document.Block;
import org.epibrote.internal.document.Document;
import org.epibrote.internal.document.Phrase;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.lang.ModelReader;
import org.epibrote.internal.lang.resolve.TableSource;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** Documents that try every kind of block with awkward content. */
final class SampleReports {
  static final String TITLE = "<b>50% of R&D_1</b> {and} $5 \\input{missing}";
  static final String COMMENT = "# \\end{verbatim} \\input{missing} </pre><script>x</script>";
  static final int ROWS = 130;

  private static final String LONG = "susceptible_population_of_the_metropolitan_area_at_night";

  private SampleReports() {}

  static Model model(String text) {
    return ModelReader.read(text, "m.epi", TableSource.NONE).model();
  }

  static Document awkward() {
    String text =
        """
        model "%s"
        source "Łukasz Núñez, «βλάβη» ő ą 中 https://example.org/%s"
        %s
        param β_ñ = 0.25 "[first] 50%% & more"
        param recuperación = 1234.5
        param tiny = 2.5e-9 * β_ñ
        compartment %4$s = 1000
        compartment I = 1
        infected I
        let f = if(t < 10 and not t == 3, sqrt(1 / (1 + t ^ 2)), floor(t / 2) + abs(tiny))
        let many = 1 / (%5$s)
        %4$s -> I @ β_ñ * %4$s * %4$s * I / recuperación * f * many
        every 30 from 10 to 90: move 5 from I to %4$s
        from 2 to 3: β_ñ = 0
        """
            .formatted(
                TITLE,
                "path".repeat(40),
                COMMENT,
                LONG,
                String.join(" + ", Collections.nCopies(80, "I")));
    Model model = model(text);
    return ModelSections.report(
            model, Text.EMPTY, List.of(Phrase.of("R₀ ≥ ", 497_864.5), "[x] *y*"), results())
        .withWarnings(List.of(Problem.warning("report-diagram.omitted")))
        .followedBy(
            List.of(
                ModelSections.reproduction(
                    "1.2.3",
                    "epibrote run 'a b.epi'",
                    OptionalLong.of(123_456),
                    Optional.of(1.5),
                    Map.of("m", text))));
  }

  private static Section.Builder results() {
    List<List<Object>> tall = new ArrayList<>();
    for (int i = 0; i < ROWS; i++) {
      tall.add(List.of("[row" + i + "]", i));
    }
    List<Block.Column> columns =
        IntStream.range(0, 30).mapToObj(i -> Block.Column.numbers("col" + i + ";")).toList();
    return Section.titled(Text.literal(TITLE))
        .table(
            Text.literal("Tall"),
            List.of(Block.Column.words("Heading"), Block.Column.numbers("n")),
            tall)
        .table(Text.literal("Wide"), columns, List.of(Collections.nCopies(30, 123_456)));
  }
}
