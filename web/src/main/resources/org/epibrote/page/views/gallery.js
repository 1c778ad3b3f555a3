/** @import { Answer, Run, Work } from "../common/types.js" */
import { el, svg } from "../common/dom.js";
import { t } from "../common/texts.js";
import { button } from "../parts/fields.js";
import { fileButton } from "../parts/file-input.js";
import { colour } from "../parts/palette.js";
import { ask } from "../server/requests.js";
import { openModel } from "../state/model-files.js";
import { session } from "../state/session.js";
import { open } from "../state/work.js";
import { introduction } from "./commands.js";
import { earlierList } from "./earlier.js";

const MOST_CURVES = 4;

export function galleryView() {
  const simplestFirst = session.models.toSorted((a, b) => a.text.length - b.text.length);
  const cards = simplestFirst.map((model) => ({ model, ...card(model) }));
  const view = el(
    "div",
    { class: "gallery" },
    introduction(t("page.gallery.title"), t("page.gallery.about")),

    el(
      "div",
      { class: "actions" },
      button(t("page.draw.new"), () => start({ text: t("page.draw.blank") }, "model")),
      button(t("page.gallery.new"), () => start({ text: t("page.gallery.template") }, "model")),
      fileButton(t("page.gallery.open"), openModel, { multiple: true }),
      el("span", { class: "hint" }, t("page.gallery.formats")),
    ),
    earlierList(),
    el("div", { class: "cards" }, ...cards.map(({ element }) => element)),
  );
  drawInTurn(cards, view);
  return view;
}

/**
 * @param {Partial<Work>} work
 * @param {string} view
 */
function start(work, view) {
  location.hash = view;
  open(work);
}

/** @param {{name: string, title: string, text: string}} model */
function card({ name, title, text }) {
  const picture = svg("svg", {
    viewBox: "0 -4 100 108",
    preserveAspectRatio: "none",
    "aria-hidden": "true",
  });
  const element = el(
    "button",
    {
      type: "button",
      class: "card",
      "data-model": name,
      click: () => start({ name, text }, "simulate"),
    },
    picture,
    el("strong", {}, title),
  );
  return { element, picture };
}

/**
 * Waits while the gallery is out of sight, so as not to slow the sliders.
 * @param {{model: object, picture: SVGElement}[]} cards
 * @param {HTMLElement} view
 */
async function drawInTurn(cards, view) {
  for (const { model, picture } of cards) {
    if (view.hidden) {
      await new Promise((resume) => view.addEventListener("shown", resume, { once: true }));
    }
    /** @type {Answer<Run>} */
    const run = await ask("curves", { model });
    const curves = run.errors ? [] : run.curves;
    // In a large model the infected would be lost among the rest.
    const shown = curves.filter(({ infected }) => infected || curves.length <= MOST_CURVES);
    const top = Math.max(...shown.map(({ peak }) => peak));
    shown.forEach((curve) => {
      const { values } = curve;
      const points = values.map(
        (value, i) => `${(100 * i) / (values.length - 1)},${100 - (100 * value) / top}`,
      );
      picture.append(
        svg("polyline", { points: points.join(" "), stroke: colour(curves.indexOf(curve)) }),
      );
    });
  }
}
