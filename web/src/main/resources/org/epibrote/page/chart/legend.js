/** @import { Run } from "../common/types.js" */
/** @import { Scene } from "./chart.js" */

import { el, fill } from "../common/dom.js";
import { readable } from "../common/numbers.js";
import { changeDetector } from "../common/signal.js";
import { t } from "../common/texts.js";
import { colour } from "../parts/palette.js";
import { Choice } from "../state/choices.js";

/**
 * Each curve's name and its value at a time. Pressing one hides or shows it.
 * @param {() => void} redraw
 */
export function legend(redraw) {
  const hidden = new Choice("hidden curves", /** @type {string[]} */ ([]));
  const element = el("div", { class: "legend" });
  const clock = el("span", { class: "clock" });
  const observed = el("span", { class: "observed" });
  const isNew = changeDetector();
  /** @type {{entry: HTMLElement, value: HTMLElement}[]} */
  let entries = [];

  /** @param {string} name */
  function toggle(name) {
    const others = hidden.get().filter((each) => each !== name);
    hidden.set(hidden.get().includes(name) ? others : [...others, name]);
    redraw();
  }

  /** @param {Run} run */
  function build({ curves, outline }) {
    entries = curves.map(({ name }, place) => {
      const about = outline.compartments.find((each) => each.name === name)?.description ?? "";
      const value = el("span", { class: "value" });
      const entry = el(
        "button",
        { type: "button", title: t("page.chart.toggle", name), click: () => toggle(name) },
        el(
          "span",
          { class: "name" },
          el("b", {}, name),
          about.toLowerCase() !== name.toLowerCase() && el("span", { class: "about" }, ` ${about}`),
        ),
        value,
      );
      entry.style.setProperty("--colour", colour(place));
      return { entry, value };
    });
    fill(element, clock, ...entries.map(({ entry }) => entry), observed);
  }

  /**
   * @param {Scene} scene
   * @param {number | null} cursor The end, if null.
   */
  function show({ run, pinned, hidden: off, points, dates }, cursor) {
    if (
      isNew([
        run.curves.map(({ name }) => name),
        run.outline.compartments.map((each) => each.description),
      ])
    ) {
      build(run);
    }
    const time = cursor ?? run.outline.time.end;
    fill(
      clock,
      el("span", { class: "name" }, run.outline.time.label),
      el("span", { class: "value" }, readable(time), dates && el("small", {}, ` ${dates(time)}`)),
    );
    const row = points?.times.indexOf(time) ?? -1;
    observed.hidden = !points;
    fill(
      observed,
      el("span", { class: "name" }, "● ", el("b", {}, points?.name)),
      el("span", { class: "value" }, readable(points?.values[row])),
    );
    run.curves.forEach(({ name }, place) => {
      const { entry, value } = entries[place];
      entry.ariaPressed = String(!off.includes(name));
      const before = pinned && el("small", {}, ` (${readable(valueAt(pinned, name, time))})`);
      fill(value, readable(valueAt(run, name, time)), before);
    });
  }

  return { element, show, hidden };
}

/**
 * Between samples, which only runs of different lengths need, the value lies on a straight line.
 * @param {Run} run
 * @param {string} name
 * @param {number} time
 */
function valueAt({ times, curves }, name, time) {
  const values = curves.find((curve) => curve.name === name)?.values;
  const next = times.findIndex((each) => each >= time);
  if (!values || next < 0 || time < times[0]) {
    return null;
  }
  const share = times[next] === time ? 0 : (times[next] - time) / (times[next] - times[next - 1]);
  return share === 0 ? values[next] : values[next] + share * (values[next - 1] - values[next]);
}
