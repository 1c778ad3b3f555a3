/** @import { Notice } from "../common/types.js" */
import { preview } from "../chart/preview.js";
import { el, fill, serverMarkup } from "../common/dom.js";
import { t } from "../common/texts.js";
import { withStatement } from "../diagram/lines.js";
import { button } from "../parts/fields.js";
import { fileButton } from "../parts/file-input.js";
import { noticeList } from "../parts/notices.js";
import { diagnostics, reading } from "../state/live.js";
import { addTables } from "../state/model-files.js";
import { change, work } from "../state/work.js";

export function modelView() {
  const editor = el("div", { class: "editor" });
  const status = el("div", { class: "status", "aria-live": "polite" });
  const tables = el("div", { class: "actions" });
  const offer = el("div", { class: "actions offer", hidden: true });
  const drawing = el("section", { class: "card drawing" });
  const equations = el("div", { class: "formulas", tabindex: 0 });
  const source = el("p", { class: "hint" });
  const algebra = el(
    "section",
    { class: "card" },
    el("h2", {}, t("page.model.equations")),
    equations,
    source,
  );

  // These are the largest parts of the page, and many users never open them.
  Promise.all([import("../editor/editor.js"), import("../diagram/panel.js")]).then(
    ([{ mountEditor }, { mountDiagram }]) => {
      const mounted = mountEditor(editor);
      mountDiagram(drawing, mounted);
      diagnostics.watch((notices) => showDiagnostics(notices, mounted.goTo));
    },
  );

  /**
   * @param {Notice[]} notices
   * @param {(notice: Notice) => void} goTo
   */
  function showDiagnostics(notices, goTo) {
    const isWrong = notices.some(({ severity }) => severity === "error");
    equations.classList.toggle("stale", isWrong);
    offer.hidden = !notices.some(({ code }) => code === "analysis.unmarked");
    // A drawing starts empty, which is no mistake.
    const shown = notices.filter(({ code }) => code !== "lang.empty");
    fill(
      status,
      shown.length > 0
        ? noticeList(shown, goTo)
        : el("p", { class: "hint" }, t(isWrong ? "page.draw.empty" : "page.model.sound")),
    );
  }

  reading.watch((read) => {
    const line = `infected ${read?.likelyInfected.join(", ")}`;
    const accept = () => change({ text: withStatement(work.value.text, "infected", line) });
    fill(offer, button(t("page.draw.offer", line), accept));
    algebra.hidden = !read;
    fill(equations, read && serverMarkup(read.equations));
    source.textContent = read?.outline.source ?? "";
  });
  const add = fileButton(t("page.model.table"), addTables, { multiple: true });
  work.watch((now) => {
    tables.hidden = now.tables.length === 0 && !/table\s*\(/.test(now.text);
    const remove = now.tables.map((table) =>
      button(
        t("page.model.table.remove", table.name),
        () => change({ tables: now.tables.filter((each) => each !== table) }),
        "quiet",
      ),
    );
    fill(tables, add, ...remove);
  });
  return el(
    "div",
    { class: "model" },
    el("h1", { class: "unseen" }, t("page.tab.model")),
    drawing,
    el(
      "div",
      { class: "beside" },
      preview(),
      el("section", { class: "card" }, editor, status, offer, tables),
    ),
    algebra,
  );
}
