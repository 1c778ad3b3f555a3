/** @import { Answer, Run } from "../common/types.js" */

import { calendar } from "../chart/calendar.js";
import { Chart } from "../chart/chart.js";
import { legend } from "../chart/legend.js";
import { asIncidence, overlay } from "../chart/overlay.js";
import { readouts } from "../chart/readouts.js";
import { el, fill } from "../common/dom.js";
import { recall, remember } from "../common/storage.js";
import { t } from "../common/texts.js";
import { decisionList } from "../decisions/decision-list.js";
import { showDownloads } from "../parts/downloads.js";
import { button } from "../parts/fields.js";
import { noticeList } from "../parts/notices.js";
import { ask } from "../server/requests.js";
import { Choice } from "../state/choices.js";
import { analysing, behind, equilibria, errors, run, showsIncidence } from "../state/live.js";
import { change, model, opened, work } from "../state/work.js";

/** The curves are dimmed once they have been behind the model for this many milliseconds. */
const SLOW = 400;

export function simulateView() {
  const chart = new Chart();
  const logarithmic = new Choice("log scale", /** @type {boolean} */ (false));
  /** @type {Run | null} */
  let pinned = null;

  const key = legend(draw);
  const numbers = el("dl", { class: "readouts" });
  const warnings = el("div");
  const data = overlay();
  const meaning = el("p", { class: "hint" });
  const incidence = button(t("page.chart.incidence"), () => {
    showsIncidence.set(!showsIncidence.get());
    change({});
  });
  const pin = button("", async () => {
    setPin(pinned ? null : run.value);
    const shown = pinned;
    /** Its new infections are fetched now, while the model still gives them. @type {Answer<Run> | null} */
    const whole = shown && (await ask("curves", { model: model(), incidence: true }));
    whole && !whole.errors && pinned === shown && setPin(whole);
  });
  pin.title = t("page.chart.pin.about");
  const log = button(t("page.chart.log"), () => {
    logarithmic.set(!logarithmic.get());
    draw();
  });
  const whole = button(t("page.chart.whole"), () => chart.zoom.set(null));
  const tools = el(
    "div",
    { class: "actions" },
    incidence,
    pin,
    log,
    button(t("page.chart.zoom"), () => chart.zoomBy(0.5)),
    whole,
  );
  const toolbar = el(
    "div",
    { class: "bar" },
    tools,
    button(t("page.download.run"), download, "primary"),
  );
  const card = el(
    "section",
    { class: "card curves" },
    numbers,
    chart.element,
    key.element,
    meaning,
    toolbar,
    data.element,
  );

  function dates() {
    return run.value && calendar(run.value, data.startDate());
  }

  function scene() {
    const shown = run.value?.incidence ? asIncidence : (/** @type {Run} */ same) => same;
    return (
      run.value && {
        run: shown(run.value),
        pinned: pinned && shown(pinned),
        hidden: key.hidden.get(),
        logarithmic: logarithmic.get(),
        points: data.points.value,
        dates: dates(),
      }
    );
  }

  function draw() {
    const now = scene();
    card.classList.toggle("empty", !now);
    pin.textContent = t(pinned ? "page.chart.unpin" : "page.chart.pin");
    log.ariaPressed = String(logarithmic.get());
    incidence.ariaPressed = String(showsIncidence.get());
    meaning.textContent = run.value ? caption(run.value, Boolean(data.points.value)) : "";
    fill(warnings, now && noticeList(now.run.warnings));
    if (now) {
      chart.show(now);
      key.show(now, chart.cursor.value);
    }
    showNumbers();
  }

  function showNumbers() {
    fill(numbers, ...(run.value ? readouts(run.value, pinned, equilibria.value, dates()) : []));
  }

  /** @param {Run | null} other */
  function setPin(other) {
    pinned = other;
    remember("pinned", pinned);
    draw();
  }

  opened.watch(() => {
    pinned = recall("pinned", null);
    chart.zoom.set(null);
  });
  run.watch(draw);
  data.points.watch(draw);
  equilibria.watch(showNumbers);

  let dimming = 0;
  behind.watch((late) => {
    card.ariaBusy = String(late);
    // A timer, since a delayed CSS transition would be started anew at every move of a slider.
    clearTimeout(dimming);
    if (late) {
      dimming = setTimeout(() => card.classList.add("slow"), SLOW);
    } else {
      card.classList.toggle("slow", false);
    }
  });
  analysing.watch((late) => numbers.classList.toggle("analysing", late));
  errors.watch((found) => card.classList.toggle("outdated", found.length > 0));
  chart.zoom.watch((span) => whole.toggleAttribute("hidden", !span));
  chart.cursor.watch((time) => {
    const now = scene();
    now && key.show(now, time);
  });
  return el(
    "div",
    {
      shown: () => {
        data.refresh();
        draw();
      },
    },
    el("h1", { class: "unseen" }, t("page.tab.simulate")),
    card,
    warnings,
    decisionList(false),
  );
}

/**
 * Says what the curves and the dots count, where that is not plain.
 * @param {Run} shown
 * @param {boolean} hasData
 */
function caption({ incidence, outline }, hasData) {
  if (!incidence) {
    return hasData ? t("page.chart.data.levels") : "";
  } else if (incidence.length === 0) {
    return t("page.chart.incidence.none");
  }
  const about = t("page.chart.incidence.about", outline.time.unitName);
  return hasData ? `${about} ${t("page.chart.data.counts")}` : about;
}

function download() {
  showDownloads(work.value.name, { kind: "run", body: { model: model(), seed: run.value?.seed } }, [
    { words: t("page.film.curves"), body: { model: model(), view: "curves" } },
    { words: t("page.film.panels"), body: { model: model(), view: "panels" } },
  ]);
}
