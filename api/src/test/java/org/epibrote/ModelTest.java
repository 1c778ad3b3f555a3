package org.epibrote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.epibrote.internal.load.ModelSetup;
import org.epibrote.internal.model.ModelValues;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ModelTest {
  private static final String TEXT =
      """
      param a = 1 in 0..5
      param b = 2 * a
      compartment X = b
      X -> @ a * X
      scenario high { a = 4 }
      """;

  @TempDir Path folder;

  static List<String> builtIns() {
    return Model.builtInNames();
  }

  @ParameterizedTest
  @MethodSource("builtIns")
  void aBuiltInModelHasATitleInBothLanguagesAndNoWarning(String name) {
    Model model = Model.load(name);
    assertThat(model.title(Locale.ENGLISH)).isNotEqualTo(model.title(Locale.forLanguageTag("es")));
    assertThat(model.warnings()).isEmpty();
    model.scenarios().forEach(each -> assertThat(model.scenario(each).warnings()).isEmpty());
  }

  @Test
  void aSettingWinsOverAScenarioInEitherOrderAndLeavesTheModelAlone() {
    Model model = Model.parse(TEXT);
    assertThat(model.scenario("high").value("X")).isEqualTo(8);
    assertThat(model.scenario("high").set("a", 3).value("X")).isEqualTo(6);
    assertThat(model.set("a", 3).scenario("high").value("X")).isEqualTo(6);
    assertThat(model.value("X")).isEqualTo(2);
  }

  @Test
  void warningsFollowTheValues() {
    Model outside = Model.parse(TEXT).set("a = 9");
    assertThat(outside.warnings()).extracting(Notice::code).containsExactly("lang.range");
    assertThat(outside.set("a = 2").warnings()).isEmpty();
  }

  @Test
  void anErrorGivesItsPlaceInEitherLanguage() {
    Notice error =
        catchThrowableOfType(InputException.class, () -> Model.parse(TEXT + "let y = nada"))
            .notices()
            .get(0);
    assertThat(List.of(error.line(), error.column(), error.length())).containsExactly(6, 9, 4);
    assertThat(error.severity()).isEqualTo(Notice.Severity.ERROR);
    assertThat(error.message(Locale.forLanguageTag("es-CO"))).contains("desconocido");
  }

  @Test
  void aFileSavedByNotepadReadsTheSame() throws IOException {
    Path file = folder.resolve("m.epi");
    Files.writeString(file, TEXT.replace("\n", "\r\n"), StandardCharsets.UTF_16);
    assertThat(Model.load(file).text()).isEqualTo(TEXT);
  }

  @Test
  void tablesAreKeptAndAModelInMemoryReadsOnlyThoseSupplied() throws Exception {
    Path table = Files.writeString(folder.resolve("r.csv"), "day,mm\n0,4\n10,6\n");
    String text = "compartment X = lookup(5, table(\"" + table + "\"))";
    Model model = Model.load(Files.writeString(folder.resolve("m.epi"), text));
    assertThatThrownBy(() -> Model.parse(text)).hasMessageContaining("api.table");
    Files.delete(table);
    assertThat(ModelValues.atStart(sent(model).model()).state()).containsExactly(5);
  }

  @Test
  void aRecipeRebuildsTheModelElsewhere() throws Exception {
    Model model = Model.parse(TEXT).scenario("high").set("b", 7).until(3).method("rk4").step(0.1);
    ModelSetup rebuilt = sent(model);
    assertThat(rebuilt.model().heading()).isEqualTo(model.setup().model().heading());
    assertThat(ModelValues.atStart(rebuilt.model()).parameters()).containsExactly(4, 7);
  }

  private static ModelSetup sent(Model model) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(model.setup());
    }
    return (ModelSetup)
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }

  @Test
  void savingNeverReplacesTheModelsOwnFile() throws IOException {
    Path file = Files.writeString(folder.resolve("values.csv"), TEXT);
    assertThatThrownBy(() -> Model.load(file).describe().save(folder))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("io.input");
    assertThat(file).hasContent(TEXT);
  }
}
