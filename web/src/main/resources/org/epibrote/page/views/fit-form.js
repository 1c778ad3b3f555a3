/** @import { Outline } from "../common/types.js" */
/** @import { Option } from "../parts/fields.js" */
import { el, fill } from "../common/dom.js";
import { t } from "../common/texts.js";
import { namedFlows } from "../forms/suggestions.js";
import { button, checkBox, field, menu, offer } from "../parts/fields.js";
import { toast } from "../parts/toast.js";
import { Choice } from "../state/choices.js";
import { countColumns, headerOf } from "../state/data-files.js";
import { run } from "../state/live.js";
import { change, model, work } from "../state/work.js";

/** A file with more columns than these shows those that are picked from a menu. */
const MAX_IN_VIEW = 6;
const SIZE = "dispersion";

/** @typedef {{column: string, name: string, mean?: string}} Pair */

/** Matches the columns of the file of cases to the model. */
export class Matching {
  #loose = new Choice("loose counts", /** @type {boolean} */ (false));
  #lacking = el("p", { class: "notice error", role: "alert", hidden: true }, t("page.fit.lacking"));

  /** The columns in use, each with its name in the model. @type {() => Pair[]} */
  pairs = () => [];

  draw() {
    const { outline } = run.value ?? {};
    const fields = el("div", { class: "fields" });
    if (outline) {
      this.pairs =
        outline.observed.length > 0
          ? matchObserved(outline, fields)
          : matchColumns(outline, fields);
    }
    const noise =
      outline?.observed.length === 0 &&
      checkBox(t("page.fit.loose"), this.#loose.get(), (on) => this.#loose.set(on));
    return el("fieldset", {}, el("legend", {}, t("page.fit.match")), fields, noise, this.#lacking);
  }

  /**
   * Adds what is observed to a request, unless the user typed it. Null if nothing is.
   * @param {Record<string, unknown>} body
   */
  complete(body) {
    const pairs = this.pairs();
    this.#lacking.hidden = pairs.length > 0 || "observe" in body;
    if ("observe" in body || pairs.length === 0) {
      return this.#lacking.hidden ? body : null;
    }
    const negbin = this.#loose.get() && pairs.some(({ mean }) => mean);
    negbin && declareSize();
    const observe = pairs
      .filter(({ mean }) => mean)
      .map(
        ({ name, mean }) => `${name} ~ ${negbin ? `negbin(${mean}, ${SIZE})` : `poisson(${mean})`}`,
      );
    const column = Object.fromEntries(pairs.map((pair) => [pair.name, headerOf(pair.column)]));
    const unknowns = [body.estimate ?? []].flat();
    const estimate = negbin && unknowns.length > 0 ? [...new Set([...unknowns, SIZE])] : unknowns;
    return {
      ...body,
      model: model(),
      data: { .../** @type {object} */ (body.data), column },
      ...(observe.length > 0 && { observe }),
      ...(estimate.length > 0 && { estimate }),
    };
  }
}

/** A negative binomial needs a parameter for its size. */
function declareSize() {
  const line = `param ${SIZE} = 10 in 0.1..1000 "${t("page.fit.size")}"`;
  const { text } = work.value;
  if (run.value?.outline.parameters.every(({ name }) => name !== SIZE) && !text.includes(line)) {
    change({ text: `${text.trimEnd()}\n\n${line}\n` });
    toast(t("page.decision.added", line));
  }
}

/**
 * The model says what it observes, so each observation needs a column.
 * @param {Outline} outline
 * @param {HTMLElement} fields
 * @returns {() => Pair[]}
 */
function matchObserved({ observed }, fields) {
  const counts = countColumns();
  const menus = observed.map((name, place) => {
    const alike = counts.find((column) => column.toLowerCase() === name.toLowerCase());
    return menu(counts, new Choice(`column of ${name}`, alike ?? counts[place] ?? ""));
  });
  fill(fields, ...menus.map((each, place) => field(t("page.fit.column", observed[place]), each)));
  return () =>
    observed
      .map((name, place) => ({ name, column: menus[place].value }))
      .filter(({ column }) => column);
}

/**
 * The model observes nothing, so the user says what each column counts.
 * @param {Outline} outline
 * @param {HTMLElement} fields
 * @returns {() => Pair[]}
 */
function matchColumns(outline, fields) {
  /** @type {[string, string][]} */
  const flows = namedFlows(outline.flows).map((name) => [
    `count(${name})`,
    t("page.fit.flow", name),
  ]);
  /** @type {[string, string][]} */
  const levels = (run.value?.curves ?? []).map(({ name }) => [name, t("page.fit.level", name)]);
  /** @type {Option[]} */
  const options = [["", t("page.fit.unused")], ...flows, ...levels];
  const columns = countColumns();
  // New cases are the likeliest meaning of the only column, or of one that was picked.
  const guess = flows.at(0)?.[0] ?? "";
  const meaning = (/** @type {string} */ column) =>
    new Choice(`meaning of ${column}`, columns.length === 1 ? guess : "");
  /** @type {Map<string, HTMLSelectElement>} */
  const menus = new Map();
  const picker = offer(el("select"), columns);
  const picking = el(
    "div",
    { class: "fields" },
    field(t("page.fit.pick"), picker),
    button(t("page.fit.add"), add),
  );
  picking.hidden = columns.length <= MAX_IN_VIEW;
  fill(fields, picking);

  /** @param {string} column */
  function show(column) {
    const select = menu(options, meaning(column));
    menus.set(column, select);
    fields.append(field(t("page.fit.meaning", column), select));
  }

  function add() {
    if (!menus.has(picker.value)) {
      meaning(picker.value).set(guess);
      show(picker.value);
    }
    menus.get(picker.value)?.focus();
  }

  columns.filter((column) => picking.hidden || meaning(column).get()).forEach(show);
  return () =>
    [...menus]
      .map(([column, select]) => ({
        column,
        name: asName(column, columns.indexOf(column)),
        mean: select.value,
      }))
      .filter(({ mean }) => mean);
}

/**
 * A column's header as a name of the model language.
 * @param {string} header
 * @param {number} place
 */
function asName(header, place) {
  const name = header.trim().replace(/\s+/g, "_");
  return /^\p{L}[\p{L}\d_]*$/u.test(name) ? name : `column${place + 1}`;
}
