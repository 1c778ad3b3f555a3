/** @import { Path, View } from "./paths.js" */
import { el, fill } from "../common/dom.js";
import { t, textOr } from "../common/texts.js";
import { button } from "../parts/fields.js";
import { noticeList } from "../parts/notices.js";
import { valuesPanel } from "../parts/values.js";
import { errors } from "../state/live.js";
import { opened, work } from "../state/work.js";
import { paths } from "./paths.js";
import { noModel, pathHelp, startView } from "./start.js";

/** The questions, the tabs of each, and the view that the address names. */
export function navigation() {
  const all = paths();
  /** @type {View} */
  const start = { name: "start", build: () => startView(all) };
  const views = [start, ...all.flatMap((path) => path.views)];
  const bars = navigationBars(all);
  const problems = errorBox();
  const waiting = el("div");
  const main = el("main", {}, bars.help, problems, waiting);
  const values = valuesPanel();
  const narrow = matchMedia("(width < 52rem)");
  narrow.addEventListener("change", () => {
    values.querySelector("details")?.toggleAttribute("open", true);
    show();
  });
  /** @type {Map<View, HTMLElement>} */
  const built = new Map();

  function show() {
    const hasModel = work.value.text !== "";
    const named = (/** @type {string} */ name) => views.find((each) => each.name === name);
    const chosen = named(location.hash.slice(1)) ?? named(hasModel ? "simulate" : "") ?? start;
    const path = all.find((each) => each.views.includes(chosen));
    const ready = hasModel || !chosen.needs;
    bars.show(path, chosen, hasModel);
    values.hidden = problems.hidden = !ready || chosen.needs !== "values";
    if (narrow.matches) {
      values.querySelector("details")?.toggleAttribute("open", chosen.name === "simulate");
    }
    fill(waiting, ...(ready || !path ? [] : noModel(chosen.sample ?? path.sample)));
    if (ready && !built.has(chosen)) {
      const element = main.appendChild(chosen.build());
      element.id = `${chosen.name}-view`;
      element.classList.add("view");
      built.set(chosen, element);
    }
    for (const [each, element] of built) {
      element.hidden = !ready || each !== chosen;
    }
    const shown = ready && built.get(chosen);
    for (const each of shown ? [shown, ...shown.querySelectorAll("[data-section]")] : []) {
      each.dispatchEvent(new Event("shown"));
    }
  }

  addEventListener("hashchange", () => {
    show();
    scrollTo(0, 0);
  });
  const workspace = el("div", { class: "workspace" }, values, main);
  document.body.append(bars.element, workspace);
  opened.watch(show);
}

/** @param {Path[]} all */
function navigationBars(all) {
  const questions = all.map(({ name, views }) =>
    el("a", { href: `#${views[0].name}` }, t("page.path." + name)),
  );
  const rows = all.map(({ views }) =>
    el(
      "div",
      { class: "tabs" },
      ...views.map(({ name }) => el("a", { href: `#${name}` }, textOr("page.tab." + name, name))),
    ),
  );
  const help = el("div", { class: "card path-help", hidden: true });
  const toggle = button(
    t("page.help"),
    () => {
      help.hidden = !help.hidden;
      toggle.ariaExpanded = String(!help.hidden);
    },
    "quiet",
  );
  const element = el(
    "nav",
    {},
    el("div", { class: "paths" }, ...questions),
    el("div", { class: "bar" }, ...rows, toggle),
  );

  /**
   * @param {Path | undefined} path
   * @param {View} view
   * @param {boolean} hasModel
   */
  function show(path, view, hasModel) {
    all.forEach((each, place) => {
      rows[place].hidden = each !== path;
      questions[place].ariaCurrent = each === path ? "true" : null;
      if (each === path) {
        // A question leads back to the tab where it was left.
        questions[place].hash = view.name;
      }
      each.views.forEach(({ name, needs }, order) => {
        const tab = /** @type {HTMLElement} */ (rows[place].children[order]);
        tab.ariaCurrent = name === view.name ? "page" : null;
        tab.hidden = each.name === "explore" && Boolean(needs) && !hasModel && !tab.ariaCurrent;
      });
    });
    toggle.hidden = !path;
    help.hidden ||= !path;
    toggle.ariaExpanded = String(!help.hidden);
    fill(help, ...(path ? pathHelp(path) : []));
  }

  return { element, help, show };
}

function errorBox() {
  const element = el("div", { class: "problems", "aria-live": "polite" });
  errors.watch((found) => {
    const inText = found.some(({ line, field }) => line && !field);
    fill(
      element,
      found.length > 0 && noticeList(found.slice(0, 3)),
      inText && el("a", { href: "#model" }, t("page.mend")),
    );
  });
  return element;
}
