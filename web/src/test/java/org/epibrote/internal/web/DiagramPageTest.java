package org.epibrote.internal.web;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.google.gson.Gson;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.assertj.core.api.Assertions;
import org.epibrote.Model;
import org.junit.jupiter.api.Test;

/** Drawing a model, and what that does to its text. */
class DiagramPageTest extends OnPage {
  private static final List<String> SEIR = List.of("S", "E", "I", "R");

  private static final String COMMENTED =
      """
      # I is the one to watch
      param b = 0.5
      param k = 0.25 in 0..1 "leaving I"  # from the survey
      compartment S = 990
      compartment I = 10 "I, the ill"  # seeds
      compartment R = 0  # immune for life
      infected I
      let N = S + I + R
      new:  S → I @ b*S*I /  # per head
        N
      I -> R @ k * I  # recovery
      observe I ~ poisson(count(new))
      scenario I { at 5: move I / 2 from I to S }
      """;

  @Test
  void seirIsDrawnWithAMouse() {
    drawSeir(Locator::click, Locator::dragTo);
    scan();
    seesSeir();
  }

  @Test
  void seirIsDrawnWithAFingerOnAPhone() {
    page.setViewportSize(390, 800);
    CDPSession device = window.newCDPSession(page);
    Gson json = new Gson();
    BiConsumer<String, List<BoundingBox>> touch =
        (type, boxes) -> {
          List<Map<String, Double>> points =
              boxes.stream()
                  .map(box -> Map.of("x", box.x + box.width / 2, "y", box.y + box.height / 2))
                  .toList();
          Map<String, Object> event = Map.of("type", type, "touchPoints", points);
          device.send("Input.dispatchTouchEvent", json.toJsonTree(event).getAsJsonObject());
        };
    BiConsumer<Locator, Locator> swipe =
        (from, to) -> {
          // Waits until the drawing has come to rest.
          from.hover(new Locator.HoverOptions().setTrial(true));
          touch.accept("touchStart", List.of(from.boundingBox()));
          touch.accept("touchMove", List.of(to.boundingBox()));
          // A finger lifted in motion is a fling, and Chromium spends the next tap on stopping it.
          page.waitForTimeout(150);
          touch.accept("touchEnd", List.of());
        };
    drawSeir(control -> swipe.accept(control, control), swipe);
    seesSeir();
  }

  @Test
  void seirIsDrawnWithKeysAlone() {
    startDrawing();
    button("Add a compartment").focus();
    for (String name : SEIR) {
      pressKeys("Enter", name, "Enter");
      assertThat(node(name)).isVisible();
    }
    pressKeys("Tab");
    for (int flows = 1; flows <= 3; flows++) {
      // From the kind to the next field, where Enter submits.
      pressKeys("Enter", "Tab", "Enter");
      assertThat(page.locator(".rate")).hasCount(flows);
    }
    pressKeys("Tab", "Tab", "Tab", "ArrowDown");
    assertThat(node("S")).isFocused();
    Assertions.assertThat(text()).contains("compartment S = 1000  # xy 0 20\n");
    pressKeys("Delete");
    assertThat(page.locator(".rate")).hasCount(2);
    pressKeys("Control+z");
    seesSeir();
  }

  @Test
  void anEditChangesOnlyItsOwnLinesAndOneUndoServesBothViews() {
    edit(COMMENTED);
    node("I").click();
    type("Name", "Ill");
    String renamed =
        COMMENTED
            .replace("compartment I ", "compartment Ill ")
            .replace("infected I", "infected Ill")
            .replace("+ I +", "+ Ill +")
            .replace("I @ b*S*I", "Ill @ b*S*Ill")
            .replace("I -> R @ k * I", "Ill -> R @ k * Ill")
            .replace("move I / 2 from I", "move Ill / 2 from Ill");
    assertThat(node("Ill")).isFocused();
    Assertions.assertThat(text()).isEqualTo(renamed);
    page.locator(".cm-content").press("Control+z");
    Assertions.assertThat(text()).isEqualTo(COMMENTED);

    page.locator(".rate").first().click();
    type("People per unit of time", "b * S * (I");
    assertThat(page.locator("dialog .notice.error")).isVisible();
    scan();
    box("Name (optional)").fill("cases");
    type("People per unit of time", "b * (1 - masks) * S * I / N");
    assertThat(page.locator(".rate").first()).containsText("masks");
    Assertions.assertThat(text())
        .contains("# per head\ncases:  S → I @ b * (1 - masks) * S * I / N\n", "count(cases)")
        .contains("# from the survey\nparam masks = ");
    button("Undo").click();

    node("R")
        .dragTo(page.locator(".frame"), new Locator.DragToOptions().setTargetPosition(300, 50));
    Assertions.assertThat(text().replaceFirst("(?<=for life)  # xy -?\\d+ -?\\d+\n", "@"))
        .isEqualTo(COMMENTED.replace("for life\n", "for life@"));
    node("R").click();
    button("Delete").click();
    Assertions.assertThat(text())
        .isEqualTo(
            COMMENTED
                .replaceAll("(?m)^(param k|compartment R|I -> R).*  #", "#")
                .replace(" + R", ""));

    page.locator(".cm-content").press("Control+End");
    page.keyboard().insertText("compartment V = 0");
    assertThat(node("V")).isVisible();
    button("Undo").click();
    assertThat(node("V")).hasCount(0);
    button("Redo").click();
    assertThat(node("V")).isVisible();
  }

  @Test
  void birthsDeathsAndLaterCompartmentsJoinThePopulation() {
    edit(COMMENTED);
    button("Add a compartment").click();
    box("Starting value").fill("2,5");
    scan();
    type("Name", "V");
    for (String kind : List.of("Birth", "Death")) {
      button("Add a flow from V").click();
      menu("Kind").selectOption(kind);
      button("Add").click();
    }
    assertThat(page.locator(".rate")).hasCount(4);
    Assertions.assertThat(text())
        .contains("V = 2.5 ", "N = S + I + R + V\n", "\n-> V @ nu * N\nV -> @ mu * V\n");
    node("I").click();
    named(AriaRole.CHECKBOX, "Infected, even if not yet infectious").uncheck();
    button("Apply").click();
    button("Add “infected I”").click();
    assertThat(page.locator(".status")).containsText("No errors");
    page.locator(".cm-content").fill(COMMENTED.replace("/  # per head\n  N", ""));
    assertThat(page.locator(".status")).containsText("not divided by the population");
    scan();
  }

  @Test
  void everyBuiltInModelIsDrawnWholeOrSaysWhatToDoInTheText() {
    edit(COMMENTED);
    for (String name : Model.builtInNames()) {
      String text = Model.builtIn(name).text();
      page.locator(".cm-content").press("Control+a");
      page.keyboard().insertText(text);
      if (text.contains("\nindex ") || text.contains("' = ")) {
        assertThat(page.locator(".drawing .note")).containsText("changed in the text");
        assertThat(page.locator(".diagram > svg")).isVisible();
      } else {
        assertThat(page.locator(".rate")).hasCount(text.split("->", -1).length - 1);
        assertThat(page.locator(".node")).hasCount(text.split("\ncompartment ", -1).length - 1);
      }
    }
  }

  @Test
  void renamingMovingAndRemarkingLeaveEveryBuiltInModelsCurvesAlone() {
    page.navigate(server.address());
    String script =
        """
        async (text) => {
          const { sketchOf } = await import("/diagram/sketch.js");
          const { withInfected, withName, withPlace } = await import("/diagram/edits.js");
          const { obstacle, compartments } = sketchOf(text);
          for (const [x, { name, infected }] of obstacle ? [] : compartments.entries()) {
            text = withInfected(withInfected(text, name, !infected), name, infected);
            text = withName(withPlace(text, name, { x, y: -x }), name, `año_${name}`);
          }
          return text;
        }""";
    for (String name : Model.builtInNames()) {
      Model model = Model.builtIn(name);
      Model edited = Model.parse((String) page.evaluate(script, model.text()));
      Map<String, Double> measures = new HashMap<>();
      edited.until(5).run().measures().forEach((k, v) -> measures.put(k.replace("año_", ""), v));
      Map<String, Double> expected = model.until(5).run().measures();
      Assertions.assertThat(measures).as(name).hasSameSizeAs(expected);
      Assertions.assertThat(finals(measures)).as(name).isNotEmpty().isEqualTo(finals(expected));
    }
  }

  private static Map<String, Double> finals(Map<String, Double> measures) {
    Map<String, Double> finals = new HashMap<>(measures);
    finals.keySet().removeIf(measure -> !measure.startsWith("final("));
    return finals;
  }

  private void startDrawing() {
    page.navigate(server.address() + "#gallery");
    button("Draw a new model").click();
  }

  private void drawSeir(Consumer<Locator> press, BiConsumer<Locator, Locator> drag) {
    startDrawing();
    for (String name : SEIR) {
      press.accept(button("Add a compartment"));
      box("Name").fill(name);
      press.accept(button("Add"));
      assertThat(node(name)).isVisible();
    }
    for (int i = 1; i < SEIR.size(); i++) {
      drag.accept(button("Add a flow from " + SEIR.get(i - 1)), node(SEIR.get(i)));
      press.accept(button("Add"));
      assertThat(page.locator(".rate")).hasCount(i);
    }
  }

  /** R0 is beta / gamma. */
  private void seesSeir() {
    assertThat(page.locator(".rate"))
        .hasText(new String[] {"beta * S * I / N", "sigma * E", "gamma * I"});
    Assertions.assertThat(text()).contains("infected E, I\nlet N = S + E + I + R\n");
    assertThat(page.locator(".preview summary")).hasText("Curves · R₀ = 2.5");
    assertThat(page.locator(".preview .legend b:visible")).hasText(SEIR.toArray(String[]::new));
    assertThat(page.locator(".preview canvas")).isVisible();
    named(AriaRole.LINK, "See the curves and sliders").click();
    assertThat(readout("r0")).hasText("2.5");
    slider("beta").fill("1");
    assertThat(readout("r0")).hasText("5");
  }

  private void edit(String text) {
    open("commented.epi", text);
    assertThat(page.locator(".r0")).isVisible();
    tab("Model");
  }

  private void pressKeys(String... keys) {
    List.of(keys).forEach(page.keyboard()::press);
  }

  private Locator node(String name) {
    return page.locator(".compartment:has(strong:text-is('" + name + "'))");
  }

  private String text() {
    return (String) page.evaluate("async () => (await import('/state/work.js')).work.value.text");
  }
}
