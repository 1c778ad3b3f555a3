/** @import { Notice, Run } from "../common/types.js" */
import { el, fill } from "../common/dom.js";
import { changeDetector, Signal } from "../common/signal.js";
import { labelOf, t } from "../common/texts.js";
import { field, menu } from "../parts/fields.js";
import { fileButton } from "../parts/file-input.js";
import { noticeList } from "../parts/notices.js";
import { Channel } from "../server/channel.js";
import { Choice } from "../state/choices.js";
import { cases, countColumns, filesChanged, sheet } from "../state/data-files.js";
import { run, showsIncidence } from "../state/live.js";
import { modelText } from "../state/work.js";

/**
 * A column of the file of cases, on the model's clock.
 * @typedef {{name: string, times: number[], values: (number | null)[], start: string | null,
 *   warnings: Notice[]}} Points
 */

/** The column that is drawn over the curves, or none. */
export const drawnColumn = new Choice("drawn column", "");

/** The controls that put data and dates on the chart. */
export function overlay() {
  /** @type {Signal<Points | null>} */
  const points = new Signal(null);
  const start = cases.choice({ name: "start" });
  const source = el("div", { class: "fields", change: ask });
  const date = el("input", { type: "date" });
  const dateField = field(labelOf("start"), date);
  const notices = el("div");
  const element = el("div", {}, el("div", { class: "fields" }, source, dateField), notices);
  date.addEventListener("change", () => {
    start.set(date.value);
    cases.changed();
    points.set(points.value);
  });
  const choose = fileButton(t("page.chart.data.choose"), async (files) => {
    await cases.take(files);
    awaited = true;
  });
  let awaited = false;

  /** @type {Channel<Points, {series: string}>} */
  const channel = new Channel("points", (answer, { series }) => {
    const told = answer.errors ?? answer.warnings.filter(({ severity }) => severity !== "note");
    fill(notices, noticeList(told), told.length > 0 && readingLink());
    points.set(answer.errors ? null : { ...answer, name: series });
  });
  const isNewQuestion = changeDetector();

  function ask() {
    const series = countColumns().includes(drawnColumn.get()) ? drawnColumn.get() : "";
    const question = { ...cases.fields("data"), series, incidence: showsIncidence.get() || null };
    const errors = sheet.value?.errors;
    dateField.hidden = !run.value?.daysPerUnit;
    if (!isNewQuestion([question, run.value?.outline.time, errors])) {
      return;
    }
    if (document.activeElement !== date) {
      date.value = String(start.get());
    }
    channel.forget();
    points.set(null);
    fill(notices, errors && noticeList(errors), errors && readingLink());
    if (series && run.value) {
      const asked = { ...question, model: modelText() };
      channel.ask(asked);
    }
  }

  function offerColumns() {
    const columns = countColumns();
    if (awaited && columns.length > 0) {
      drawnColumn.set(columns[0]);
      awaited = false;
    }
    const columnMenu = menu([["", t("page.values.no-scenario")], ...columns], drawnColumn);
    fill(source, columns.length > 0 && field(t("page.chart.data"), columnMenu), choose);
    ask();
  }

  sheet.watch(offerColumns);
  filesChanged.watch(ask);
  run.watch(ask);
  return {
    element,
    points,
    refresh: offerColumns,
    /** The date at the model's start, if the user or the data gave one. */
    startDate: () => String(start.get()) || points.value?.start,
  };
}

function readingLink() {
  return el("a", { href: "#cases" }, t("page.table.options"));
}

/**
 * The same run, with its new infections in place of its compartments.
 * @param {Run} whole
 * @returns {Run}
 */
export function asIncidence(whole) {
  const curves = (whole.incidence ?? []).map(({ name, values }) => {
    const peak = Math.max(...values);
    const peakTime = whole.times[values.indexOf(peak)];
    return { name: t("page.chart.new-in", name), infected: true, values, peak, peakTime };
  });
  return { ...whole, curves };
}
