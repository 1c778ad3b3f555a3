/** @import { Quantity } from "../common/types.js" */

import { el } from "../common/dom.js";
import { editable, rounded } from "../common/numbers.js";
import { changeDetector } from "../common/signal.js";
import { t } from "../common/texts.js";
import { change, setValues, work } from "../state/work.js";
import { numberBox, numberIn, showNumber, symbolButton } from "./fields.js";

/**
 * A parameter's declared range, or else from zero to twice its value.
 * @param {Quantity} parameter
 */
export function span({ value, range }) {
  const usable = range?.every(Number.isFinite) && range[0] < range[1];
  return range && usable ? range : [0, rounded(2 * value) || 1].sort((a, b) => a - b);
}

/**
 * A slider and a number box for one parameter.
 * @param {Quantity} parameter As the text declares it.
 */
export function slider(parameter) {
  const { name, description } = parameter;
  const [min, max] = span(parameter);
  const step = 10 ** Math.floor(Math.log10((max - min) / 100));
  const track = el("input", {
    type: "range",
    min,
    max,
    step: rounded(step) || step,
    "aria-label": name,
  });
  const box = numberBox(parameter.value);
  box.id = crypto.randomUUID();
  const undo = symbolButton("↺", t("page.values.undo", name, editable(parameter.value)), reset);
  const inForce = el("p", { class: "hint in-force", hidden: true });

  const isNew = changeDetector();

  track.addEventListener("input", () => setValues({ [name]: track.valueAsNumber }));
  box.addEventListener(
    "change",
    () => box.reportValidity() && setValues({ [name]: numberIn(box) ?? 0 }),
  );

  function reset() {
    const { [name]: _, ...settings } = work.value.settings;
    change({ settings });
    track.focus();
  }

  /**
   * @param {number} value The value that follows from the model, which a setting overrides.
   * @param {number | null} underScenario What the scenario makes of it, if it changes it.
   */
  function show(value, underScenario) {
    const changed = Object.hasOwn(work.value.settings, name);
    const shown = changed ? work.value.settings[name] : value;
    if (!isNew([changed, shown, underScenario, box.value, document.activeElement === box])) {
      return;
    }
    inForce.hidden = underScenario === null;
    inForce.textContent =
      underScenario === null ? "" : t("page.values.in-scenario", editable(underScenario));
    undo.hidden = !changed;
    track.valueAsNumber = shown;
    track.ariaValueText = editable(shown);
    track.style.setProperty(
      "--share",
      String(Math.min(1, Math.max(0, (shown - min) / (max - min)))),
    );
    if (document.activeElement !== box) {
      showNumber(box, shown);
    }
  }

  const element = el(
    "div",
    { class: "slider" },
    el("div", { class: "bar" }, el("label", { for: box.id }, name), undo, box),
    track,
    inForce,
    description && el("p", { class: "hint" }, description),
  );
  return { element, show };
}
