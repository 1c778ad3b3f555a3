/** @import { JobRequest, Outline, JobOutput, Quantity } from "../common/types.js" */

import { heatMap } from "../chart/heat-map.js";
import { el, fill } from "../common/dom.js";
import { readable, rounded } from "../common/numbers.js";
import { changeDetector } from "../common/signal.js";
import { t } from "../common/texts.js";
import { showDownloads } from "../parts/downloads.js";
import {
  button,
  field,
  form,
  menu,
  numberBox,
  numberIn,
  showNumber,
  submitButton,
} from "../parts/fields.js";
import { JobPanel } from "../parts/job-panel.js";
import { noticeList } from "../parts/notices.js";
import { span } from "../parts/slider.js";
import { Choice } from "../state/choices.js";
import { mainCurve, namesInUse, run } from "../state/live.js";
import { model, opened, work } from "../state/work.js";
import { introduction } from "./commands.js";

const SIDE = 41;
const FRAMES = 51;

/** @typedef {{model: object, seed?: number, vary: string[], name: string, times: number[], label: string}} MapBody */

export function mapView() {
  const panel = new JobPanel("map", mapCard);
  const first = opened.value;
  opened.watch((count) => count > first && panel.clear());
  work.watch(() => panel.compareWith(model()));
  panel.element.addEventListener("result", () => panel.compareWith(model()));
  const card = el("section", { class: "card" });
  const isNew = changeDetector();
  run.watch((latest) => {
    if (!latest || !isNew(namesInUse())) {
      return;
    }
    const { parameters } = latest.outline;
    const curves = latest.curves.map(({ name }) => name);
    if (parameters.length < 2) {
      fill(card, el("p", { class: "hint" }, t("page.map.few")));
      return;
    }
    const axes = [axis(t("page.map.x"), parameters, 0), axis(t("page.map.y"), parameters, 1)];
    const shown = menu(curves, new Choice("map curve", mainCurve()?.name ?? ""));
    const start = () =>
      run.value &&
      panel.start(
        request(
          run.value.outline,
          axes.map((each) => each.variation()),
          shown.value,
        ),
      );
    fill(
      card,
      form(
        start,
        ...axes.map((each) => each.element),
        field(t("page.map.shown"), shown),
        submitButton(t("page.map.run")),
      ),
    );
  });
  return el("div", {}, introduction(t("page.map.title"), t("page.map.about")), card, panel.element);
}

/**
 * @param {string} title
 * @param {Quantity[]} parameters
 * @param {number} place
 */
function axis(title, parameters, place) {
  const names = menu(
    parameters.map(({ name }) => name),
    new Choice(`map axis ${place}`, parameters[place].name),
  );
  const [low, high] = [numberBox(0), numberBox(0)];
  const suggest = () => {
    const [from, to] = span(parameters[names.selectedIndex]);
    showNumber(low, from);
    showNumber(high, to);
  };
  names.addEventListener("change", suggest);
  suggest();
  return {
    element: el(
      "div",
      { class: "fields", role: "group", "aria-label": title },
      field(title, names),
      field(t("page.map.from"), low),
      field(t("page.map.to"), high),
    ),
    variation: () => `${names.value}=${numberIn(low)}..${numberIn(high)}:${SIDE}`,
  };
}

/**
 * @param {Outline} outline
 * @param {string[]} vary
 * @param {string} name
 */
function request({ time: { start, end, label } }, vary, name) {
  const times = Array.from({ length: FRAMES }, (_, i) =>
    Math.min(end, start + rounded(((end - start) * i) / (FRAMES - 1))),
  );
  const measure = times.map((time) => `at(${name}, ${time})`);
  return {
    kind: "sweep",
    body: { model: model(), seed: run.value?.seed, vary, measure },
    about: { name, times, label },
  };
}

/**
 * @param {JobOutput} output
 * @param {JobRequest} asked
 */
function mapCard({ rows, warnings }, asked) {
  const {
    model: mapped,
    seed,
    vary,
    name,
    times,
    label,
  } = /** @type {MapBody} */ ({ ...asked.body, ...asked.about });
  const [x, y] = vary.map((variation) => variation.split("=")[0]);
  const map = heatMap({ rows, side: SIDE, x, y, name });
  const clock = el("output");
  const slider = el("input", {
    type: "range",
    min: 0,
    max: FRAMES - 1,
    value: Math.floor(FRAMES / 5),
    input: show,
  });

  function show() {
    clock.textContent = slider.ariaValueText = readable(times[slider.valueAsNumber]);
    slider.style.setProperty("--share", String(slider.valueAsNumber / (FRAMES - 1)));
    map.show(slider.valueAsNumber);
  }

  function download() {
    const animation = { model: mapped, vary, show: [name] };
    const measure = [`at(${name}, ${times[slider.valueAsNumber]})`];
    showDownloads(
      work.value.name,
      { kind: "sweep", body: { model: mapped, seed, vary, measure } },
      [
        { words: t("page.film.contour"), body: { ...animation, view: "contour" } },
        { words: t("page.film.surface"), body: { ...animation, view: "surface" } },
      ],
    );
  }

  show();
  const controls = el(
    "div",
    { class: "time" },
    field(label, slider),
    clock,
    button(t("page.download"), download),
  );
  return el("section", { class: "card" }, controls, map.element, noticeList(warnings));
}
