/** @import { Declared } from "../common/types.js" */
/** @import { Option } from "../parts/fields.js" */
import { rounded } from "../common/numbers.js";
import { t, textOr } from "../common/texts.js";
import { span } from "../parts/slider.js";
import { sheet } from "../state/data-files.js";
import { run } from "../state/live.js";

/**
 * What a field offers: a menu of all that it takes, names to tick, or hints for a box of text.
 * @typedef {{menu?: Option[], ticks?: string[], hints?: Option[]}} Offer
 */

/** More names than these are typed, since so many boxes to tick could not be scanned. */
const MAX_TICKS = 24;
const MAX_HINTS = 500;

/** Options that are declared as free text, although they take few words. */
const WORDS = {
  as: ["edges", "contacts", "enrolment", "enrolment-rows", "matrix", "incidence"],
  method: ["auto", "dopri", "stiff", "rk4", "heun", "euler", "exact", "tau"],
  strategy: ["random", "degree", "neighbour", "groups", "adaptive"],
};
const MODEL_FILES = ["model.epi", "model.mdl", "model.xmile", "model.stmx", "model.xml"];
const NETWORK_FILES = ["csv", "graphml", "gexf", "gml", "net", "mtx", "stu"].map(
  (format) => `network.${format}`,
);

/**
 * @param {string} kind
 * @param {Declared} option
 * @returns {Offer}
 */
export function offerFor(kind, { name, choices, repeatable }) {
  /** @type {(values: string[]) => Option[]} */
  const worded = (values) => values.map((value) => [value, choiceWords(name, value)]);
  /** @type {(names: string[]) => Offer} */
  const among = (names) =>
    repeatable && names.length > 0 && names.length <= MAX_TICKS
      ? { ticks: names }
      : { hints: names.slice(0, MAX_HINTS) };
  const outline = run.value?.outline;
  const columns = sheet.value?.result?.columns ?? [];
  switch (name) {
    case "as":
      return { menu: worded(WORDS.as) };
    case "method":
      return repeatable ? among(WORDS.method) : { menu: worded(WORDS.method) };
    case "serial-interval":
      return { hints: t("page.diseases").split(", ") };
    case "strategy":
      return among(WORDS.strategy);
    case "target":
      return { menu: worded(kind === "convert" ? MODEL_FILES : NETWORK_FILES) };
    case "estimate":
    case "threshold":
    case "control":
      return among(outline?.parameters.map((each) => each.name) ?? []);
    case "scenarios":
    case "under":
      return among(outline?.scenarios.map((each) => each.name) ?? []);
    case "immunize":
    case "show":
      return among(run.value?.curves.map((each) => each.name) ?? []);
    case "vary":
      return { hints: ranges() };
    case "measure":
    case "minimize":
    case "maximize":
    case "cost":
    case "effect":
      return { hints: measures() };
    case "where":
      return { hints: columns.map((column) => `${column}=`) };
    case "time":
    case "column":
    case "cumulative":
    case "report-date":
      return { hints: columns };
    case "by":
      return kind === "stats" ? {} : { hints: columns };
    default:
      return choices.length > 0 ? { menu: worded(choices) } : {};
  }
}

/**
 * @param {string} option
 * @param {string} value
 */
export function choiceWords(option, value) {
  return textOr("page.choice." + option + "." + value, value);
}

/**
 * The flows that have a name, with strata taken together.
 * @param {string[]} flows
 */
export function namedFlows(flows) {
  return [...new Set(flows.filter((name) => !/->|→/.test(name)).map((name) => name.split("[")[0]))];
}

/** @returns {Option[]} */
function ranges() {
  return (run.value?.outline.parameters ?? [])
    .slice(0, MAX_HINTS)
    .map((each) => [`${each.name}=${span(each).map(rounded).join("..")}`, each.description]);
}

/** @returns {Option[]} */
function measures() {
  const curves = run.value?.curves.map(({ name }) => name) ?? [];
  /** @type {(measure: string, key: string, names: string[]) => Option[]} */
  const each = (measure, key, names) => names.map((name) => [`${measure}(${name})`, t(key, name)]);
  return [
    ...(run.value?.R0 === null ? [] : ["R0"]),
    ...each("peak", "page.readout.peak", curves),
    ...each("peak_time", "page.measure.peak-time", curves),
    ...each("final", "page.measure.final", curves),
    ...each("total", "page.measure.total", namedFlows(run.value?.outline.flows ?? [])),
  ];
}
