package org.epibrote.internal.present;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.ShellLine;
import org.epibrote.internal.text.Text;
import org.junit.jupiter.api.Test;

class ModelWordsTest {
  private static final Language SPANISH = Language.SPANISH.forReport();
  private static final String SIR =
      """
      param beta_h = 0.5 "contacts" es "contactos"
      compartment S = %s "susceptible" es "susceptibles"
      compartment I = %s "infectious" es "infecciosos"
      compartment R = 0
      infected I
      infection: S -> I @ beta_h * S * I / (S + I + R)
      I -> R @ I / 3
      """;
  private static final Model PEOPLE = SampleReports.model(SIR.formatted(9990, 10));

  private static String shown(Text text) {
    return text.in(Language.ENGLISH);
  }

  @Test
  void measuresArePhrasesInReportsAndAsTypedElsewhere() {
    ModelWords words = new ModelWords(PEOPLE);
    assertThat(words.heading("peak(I)").in(SPANISH)).isEqualTo("Pico de infecciosos");
    assertThat(words.heading("peak(I)").in(Language.SPANISH)).isEqualTo("peak(I)");
    assertThat(words.subject("total( infection )").in(SPANISH))
        .isEqualTo("El total de infecciones");
    assertThat(words.heading("at(S, 2.5)").in(SPANISH))
        .isEqualTo("Nivel de susceptibles el día 2,5");
    assertThat(words.measure("peak(I) <= 0.1 * final(R)").in(SPANISH))
        .isEqualTo("pico de infecciosos ≤ 0,1 · nivel final de R");
    assertThat(words.label("beta_h").in(SPANISH)).isEqualTo("βₕ (contactos)");
    assertThat(Text.of("report-sensitivity.axis.elasticity", words.measure("peak(I)")).in(SPANISH))
        .isEqualTo("Elasticidad del pico de infecciosos");
  }

  @Test
  void powersAreRaisedAndSignsAreSpaced() {
    assertThat(new ModelWords(PEOPLE).measure("peak(I)+2e+4*total(beta_h^2)").in(SPANISH))
        .isEqualTo("pico de infecciosos + 2e+4 · total de βₕ²");
    assertThat(ModelWords.formula("x^0.5 + y ^ 10").in(SPANISH)).isEqualTo("x^0,5 + y¹⁰");
  }

  @Test
  void aColumnOfDataIsNamedByWhatItObserves() {
    ModelWords words = new ModelWords(PEOPLE);
    Text observed = words.series("in_bed", Optional.of(PEOPLE.infected().get(0)));
    assertThat(observed.in(SPANISH)).isEqualTo("I (infecciosos)");
    assertThat(observed.in(Language.SPANISH)).isEqualTo("in_bed");
    assertThat(words.series("in_bed", Optional.empty()).in(SPANISH)).isEqualTo("in bed");
    assertThat(words.series("cases", Optional.empty()).in(SPANISH)).isEqualTo("casos");
    assertThat(words.counted(Text.number(7), "total(infection)").in(SPANISH))
        .isEqualTo("7 infecciones");
    assertThat(words.counted(Text.number(7), "peak(I)").in(SPANISH)).isEqualTo("7");
  }

  @Test
  void eventLabelsTakeTheDecimalMark() {
    assertThat(ModelWords.formula("u1 = 0.25, k = max(1.5, k)").in(SPANISH))
        .isEqualTo("u₁ = 0,25; k = max(1,5; k)");
  }

  @Test
  void peopleAreWholeButSharesAndRatesAreNot() {
    MeasureRounding people = new MeasureRounding(PEOPLE);
    assertThat(shown(people.measure("total(infection)", 9516.36))).isEqualTo("9,516");
    assertThat(shown(people.measure("final(R)", 12.7))).isEqualTo("13");
    assertThat(shown(people.measure("final(I)", -2.5e-14))).isEqualTo("0");
    assertThat(shown(people.measure("peak(infection)", 12.345))).isEqualTo("12.3");
    assertThat(shown(people.measure("final(R) / 10000", 0.58281))).isEqualTo("0.583");
    assertThat(shown(people.measure("R0", 1.0004))).isEqualTo("1.0004");
    assertThat(
            Stream.of("peak(I)", "at(R, 3)", "total(I)", "peak(I) + 1", "R0")
                .map(people::countsPeople))
        .containsExactly(true, true, false, false, false);
    MeasureRounding shares = new MeasureRounding(SampleReports.model(SIR.formatted(0.999, 0.001)));
    assertThat(shown(shares.measure("final(R)", 0.58281))).isEqualTo("0.583");
    assertThat(shown(shares.measure("final(I)", 2.5e-14))).isEqualTo("0");
  }

  @Test
  void anEstimateIsRoundedByItsInterval() {
    assertThat(Rounding.estimate(1.694, 1.52, 1.9012).stream().map(ModelWordsTest::shown))
        .containsExactly("1.69", "1.52", "1.90");
    assertThat(Rounding.estimate(12_345, 9_021, 16_789).stream().map(ModelWordsTest::shown))
        .containsExactly("12,300", "9,000", "16,800");
    assertThat(Rounding.estimate(2.0004, 1.7, Double.NaN).stream().map(one -> one.in(SPANISH)))
        .containsExactly("2,00", "1,70", "–");
  }

  @Test
  void spanishConjunctionsFollowTheNextSound() {
    assertThat(
            Stream.of("I", "inmunes", "hijos", "hierro", "R")
                .map(word -> Text.all(List.of("S", word)).in(SPANISH)))
        .containsExactly("S e I", "S e inmunes", "S e hijos", "S y hierro", "S y R");
    assertThat(
            Stream.of("otros", "'horas'", "8", "11", "110")
                .map(word -> Text.any(List.of("7", word)).in(SPANISH)))
        .containsExactly("7 u otros", "7 u 'horas'", "7 u 8", "7 u 11", "7 o 110");
  }

  @Test
  void reportsNameNoFlagAndNoAbsolutePath() {
    assertThat(Text.of("report-run.summed").in(SPANISH)).contains("«strata»").doesNotContain("--");
    String inside = System.getProperty("user.dir") + "/data/c.csv";
    assertThat(
            ShellLine.portable(
                List.of("fit", "/home/ana/m.epi", inside, "--out=C:\\Users\\ana\\r", "k=1/3")))
        .isEqualTo("epibrote fit m.epi data/c.csv --out=r k=1/3");
  }
}
