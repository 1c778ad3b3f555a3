package org.epibrote.internal.web;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;

/** A test that uses the page as a person would. It fails if the console shows an error. */
abstract class OnPage {
  static Client server;

  final List<String> faults = new ArrayList<>();
  BrowserContext window;
  Page page;

  @BeforeAll
  static void serve() {
    server = new Client();
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @BeforeEach
  void openWindow() {
    window = Browser.window(1280, 800);
    page = Browser.page(window, server.address(), faults);
  }

  @AfterEach
  void closeWindow() {
    if (window != null) {
      window.close();
    }
    Assertions.assertThat(faults).isEmpty();
  }

  void choose(String model) {
    page.navigate(server.address() + "#gallery");
    page.locator("[data-model=" + model + "]").click();
    assertThat(page.locator(".r0")).isVisible();
  }

  void open(String name, String text) {
    page.navigate(server.address());
    assertThat(page.locator("nav")).isVisible();
    drop("body", name, text);
  }

  void drop(String target, String name, String text) {
    String script =
        """
        (element, [name, text]) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([text], name));
          element.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
        }""";
    page.locator(target).evaluate(script, List.of(name, text));
  }

  /** Goes to a tab, by way of its question if that is another. */
  void tab(String name) {
    Locator tab =
        page.locator(".tabs").getByText(name, new Locator.GetByTextOptions().setExact(true));
    int path =
        (int)
            tab.evaluate("tab => [...document.querySelectorAll('.tabs')].indexOf(tab.parentNode)");
    if (!tab.isVisible()) {
      page.locator(".paths a").nth(path).click();
    }
    tab.click();
  }

  void sample(String words) {
    page.locator("button:visible", new Page.LocatorOptions().setHasText(words)).first().click();
  }

  /** Fails on whatever axe-core finds in the page as it stands. */
  void scan() {
    // What waits for an answer is dimmed, and would fail on contrast.
    assertThat(page.locator(":is([aria-busy=true], .result.outdated):visible")).hasCount(0);
    if (!(boolean) page.evaluate("'axe' in window")) {
      try (InputStream axe = OnPage.class.getResourceAsStream("/axe.min.js")) {
        page.evaluate(new String(axe.readAllBytes(), StandardCharsets.UTF_8) + ";0");
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    String script =
        """
        async () => (await axe.run({ resultTypes: ["violations"] })).violations.flatMap(
          ({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`))""";
    Assertions.assertThat((List<?>) page.evaluate(script)).as(page.url()).isEmpty();
  }

  Locator named(AriaRole role, String name) {
    return page.getByRole(role, new Page.GetByRoleOptions().setName(name).setExact(true));
  }

  Locator button(String name) {
    return named(AriaRole.BUTTON, name);
  }

  Locator box(String name) {
    return named(AriaRole.TEXTBOX, name);
  }

  Locator slider(String name) {
    return named(AriaRole.SLIDER, name);
  }

  Locator menu(String name) {
    return named(AriaRole.COMBOBOX, name);
  }

  void type(String name, String value) {
    box(name).fill(value);
    box(name).press("Enter");
  }

  Locator readout(String kind) {
    return page.locator(".readout." + kind + " .value").last();
  }

  Locator result() {
    return page.locator(".result:visible");
  }

  /** The file that a button gives, with a character for each byte. */
  String download(Locator button) throws IOException {
    Download download = page.waitForDownload(button::click);
    return Files.readString(download.path(), StandardCharsets.ISO_8859_1);
  }
}
