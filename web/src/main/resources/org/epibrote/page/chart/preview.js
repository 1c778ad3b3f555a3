import { el } from "../common/dom.js";
import { readable } from "../common/numbers.js";
import { t } from "../common/texts.js";
import { errors, run } from "../state/live.js";
import { opened } from "../state/work.js";
import { Chart } from "./chart.js";
import { legend } from "./legend.js";

/** The curves in small, to watch while the model is drawn or typed. */
export function preview() {
  const chart = new Chart();
  const key = legend(draw);
  const title = el("summary");
  const waiting = el("p", { class: "hint" }, t("page.draw.no-curves"));
  const element = el(
    "details",
    { class: "card preview", open: true, "data-section": true, shown: draw, toggle: draw },
    title,
    waiting,
    chart.element,
    key.element,
  );

  function scene() {
    const plain = { pinned: null, logarithmic: false, points: null, dates: null };
    return run.value && { run: run.value, hidden: key.hidden.get(), ...plain };
  }

  function draw() {
    // Out of sight it does nothing, so that it never slows a slider.
    if (element.closest("[hidden]")) {
      return;
    }
    const now = scene();
    const r0 = errors.value.length === 0 ? now?.run.R0 : null;
    title.textContent =
      t("page.film.curves") + (typeof r0 === "number" ? ` · R₀ = ${readable(r0)}` : "");
    waiting.hidden = Boolean(now);
    chart.element.hidden = key.element.hidden = !now;
    element.classList.toggle("stale", errors.value.length > 0);
    if (now) {
      chart.show(now);
      key.show(now, chart.cursor.value);
    }
  }

  run.watch(draw);
  errors.watch(draw);
  opened.watch(() => chart.zoom.set(null));
  chart.cursor.watch((time) => {
    const now = scene();
    now && key.show(now, time);
  });
  return element;
}
