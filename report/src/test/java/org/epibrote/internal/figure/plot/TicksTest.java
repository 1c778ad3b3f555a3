package org.epibrote.internal.figure.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.text.Normalizer;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.epibrote.internal.figure.Axis;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Text;
import org.junit.jupiter.api.Test;

class TicksTest {
  private static final Text NAME = Text.EMPTY;

  private static List<Tick> ticks(Axis axis, double min, double max, Language language) {
    return Ticks.across(new Extent(axis).add(min, max).tight().over(0, 300), language);
  }

  private static String labels(Axis axis, double min, double max, Language language) {
    return ticks(axis, min, max, language).stream()
        .map(tick -> (tick.label() + " " + tick.below()).strip())
        .collect(Collectors.joining("|"));
  }

  @Test
  void numbersAreRoundAndInTheReadersFormat() {
    assertThat(labels(Axis.linear(NAME), -0.5, 1.6, Language.SPANISH))
        .isEqualTo("−0,5|0|0,5|1,0|1,5");
    assertThat(labels(Axis.linear(NAME), 0, 7.9e6, Language.ENGLISH))
        .isEqualTo("0|2,000,000|4,000,000|6,000,000");
    assertThat(labels(Axis.linear(NAME), 0, 7e-7, Language.ENGLISH))
        .isEqualTo("0|2×10⁻⁷|4×10⁻⁷|6×10⁻⁷");
    assertThat(labels(Axis.percent(NAME), 0, 0.3, Language.ENGLISH)).matches("0.%\\|.*\\|30.%");
    assertThat(labels(Axis.whole(NAME), 2008, 2010, Language.ENGLISH)).isEqualTo("2008|2009|2010");
    assertThat(labels(Axis.log(NAME), 0.01, 100, Language.SPANISH)).isEqualTo("0,01|0,1|1|10|100");
  }

  @Test
  void datesFallOnTheirModelTimes() {
    Axis weeks = Axis.calendar(NAME, LocalDate.of(2019, 11, 6), 7);
    assertThat(labels(weeks, 0, 18, Language.SPANISH)).isEqualTo("dic 2019|ene 2020|feb|mar");
    assertThat(ticks(weeks, 0, 18, Language.SPANISH).get(1).value()).isEqualTo(8);
  }

  @Test
  void everyRangeGetsDistinctTicksThatSayTheirValue() {
    Random random = new Random(5);
    for (int trial = 0; trial < 500; trial++) {
      double min = random.nextGaussian() * Math.pow(10, random.nextInt(14) - 6);
      double max = min + Math.abs(min) * Math.pow(10, 6 * random.nextDouble() - 4);
      List<Tick> ticks = ticks(Axis.linear(NAME), min, max, Language.ENGLISH);
      assertThat(ticks.stream().map(Tick::label)).hasSizeBetween(2, 12).doesNotHaveDuplicates();
      for (Tick tick : ticks) {
        assertThat(tick.value()).isBetween(min, max);
        String written =
            Normalizer.normalize(
                    tick.label().replaceAll("^10(?=[⁻¹²³⁴-⁹])", "1×10").replace("×10", "e"),
                    Normalizer.Form.NFKC)
                .replace('−', '-')
                .replace(",", "");
        assertThat(Double.parseDouble(written)).isEqualTo(tick.value());
      }
    }
  }
}
