package org.epibrote.internal.lang;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import org.epibrote.internal.lang.resolve.TableSource;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelReaderTest {
  private static final String AGES =
      """
      index age = young, adult, old
      param u[age] = [1, 2, 3]
      param C[age, age] = [[1, 2, 3], [4, 5, 6], [7, 8, 9]]
      compartment S[a in age] = sum(j in age, C[a, j] * u[j])
      """;

  private static ModelReader.Parsed read(String text) {
    return ModelReader.read(text.replace(';', '\n'), "m.epi", TableSource.NONE);
  }

  private static List<Problem> errors(String text) {
    return catchThrowableOfType(BadInput.class, () -> read(text)).problems();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "param gamma = 1;compartment I = 1;I -> @ gama * I | m.epi:3:8 | 'gamma'",
        "compartment X = 1;compartment X = 2 | m.epi:2:13 | X",
        "compartment X = 1;-> X @ (1 + 2 | m.epi:2 | (",
        "compartment X = 1;-> X @ 2 X | m.epi:2:10 | *",
        "compartment X = 1;-> X @ 1 < X < 3 | m.epi:2 | and",
        "compartment X = 1;-> X @ 1;X' = 2 | m.epi:3 | X",
        "compartment X = 1;param p = X;-> X @ p | m.epi:2 | p",
        "compartment X = 1;let a = b;let b = a;-> X @ a | m.epi:2 | a → b → a",
        "compartment X = 1;X' = delay(X, -2) | m.epi:2 | -2",
        "compartment X = 1;-> X @ count(X) | m.epi:2 | observe",
        "compartment X = 1;from 1 to 2: X = 3 | m.epi:2 | only set parameters",
        "index g = a, b;compartment X[i in g] = 1;X[c] -> @ 1 | m.epi:3 | c",
        "index g = a, b;param m[g] = [1, 2, 3];compartment X = m[a] | m.epi:2 | 3",
        "param p = 1;compartment X = p;continuous p | m.epi:3 | compartment",
        "continuous W = 1 | m.epi:1 | compartment W",
        "index g = 1..9999999;compartment X[i in g] = 1 | m.epi:1 | 1,000,000"
      })
  void anErrorGivesItsPlaceAndItsCause(String text, String place, String clue) {
    Problem first = errors(text).stream().filter(Problem::isError).findFirst().orElseThrow();
    assertThat(first.describe(Language.ENGLISH)).startsWith(place);
    assertThat(first.message().in(Language.ENGLISH)).contains(clue);
  }

  @Test
  void continuousMarksNamesFamiliesAndSingleStrata() {
    String more = "compartment W[age] = 0;compartment B = 0;compartment D = 0;";
    Model model = read(AGES + "continuous B, W;" + more + "continuous S[old]").model();
    assertThat(model.compartments().stream().filter(c -> c.continuous()).map(c -> c.name()))
        .containsExactly("S[old]", "W[young]", "W[adult]", "W[old]", "B");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "compartment continuous = 1;continuous' = -continuous",
        "compartment continuous = 1;continuous -> @ continuous",
        "index g = a, b;compartment continuous[g] = 1;continuous[i in g]' = 1",
        "compartment X = 1;continuous: X -> @ X",
        "param continuous = 1;compartment X = 2 *;continuous \"text\"",
        "param continuous = 1;compartment X = 2;compartment Y = 0;at 1: move 2 *;continuous from X to Y"
      })
  void continuousIsStillAName(String text) {
    assertThat(read(text).model().compartments()).noneMatch(c -> c.continuous());
  }

  @Test
  void allErrorsComeAtOnce() {
    assertThat(errors("param a = ;compartment X = 1;X -> @ b * X;X -> Y @ X"))
        .filteredOn(Problem::isError)
        .extracting(problem -> problem.place().line())
        .containsExactly(1, 3, 4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "param k = 1;compartment X = 1 | k",
        "compartment X = 1;X -> @ 5 | X",
        "param k = 0,5;compartment X = 1;X -> @ k * X | 0.5",
        "compartment S = 1;compartment I = 1;S' = -S * I;I' = S * I - I;compartment R = 0;R' = -I | R"
      })
  void likelySlipsAreWarnings(String text, String clue) {
    assertThat(read(text).warnings())
        .anySatisfy(warning -> assertThat(warning.message().in(Language.ENGLISH)).contains(clue));
  }

  @Test
  void strataExpandInTheirOwnOrder() {
    Model model = read(AGES).model();
    assertThat(ModelValues.atStart(model).state()).containsExactly(14, 32, 50);
    Model changed =
        model.with(new SnippetReader(model, "--set", "u[old] = u[old] + 1").assignments());
    assertThat(ModelValues.atStart(changed).state()).containsExactly(17, 38, 59);
    assertThat(new SnippetReader(model, "--measure", "S").number()).isEqualTo(96);
  }

  @Test
  void filtersAndNeighboursMakeChains() {
    Model model = read(AGES + "ageing[a in age if a != old]: S[a] -> S[a + 1] @ S[a]").model();
    assertThat(model.flows())
        .extracting(flow -> Flow.arrow(flow.sources(), flow.targets()))
        .containsExactly("S[young] -> S[adult]", "S[adult] -> S[old]");
  }

  @Test
  void namesAreComparedAfterNormalising() {
    Model model = read("param \u00b5 = 2;compartment Poblacio\u0301n = \u03bc").model();
    assertThat(new SnippetReader(model, "text", "Poblacion * mu").number()).isEqualTo(4);
  }
}
