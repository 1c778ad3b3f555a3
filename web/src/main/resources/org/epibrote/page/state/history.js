/** @import { Work } from "../common/types.js" */
import { session } from "./session.js";

/**
 * Work that made way for other work, with what was chosen in the views, by its group.
 * @typedef {Work & {groups?: Record<string, object>}} Earlier
 */

const KEY = "earlier";

/** Only built-in models with moved sliders are ever dropped; a written text stays until removed. */
const MAX_BUILT_IN = 8;

/** All tabs share one list, so that none writes over what another put there. @returns {Earlier[]} */
export function earlierWork() {
  try {
    return JSON.parse(localStorage.getItem(KEY) ?? "[]");
  } catch {
    return [];
  }
}

/**
 * @param {Earlier} old
 * @returns {boolean} Whether the browser had room.
 */
export function addEarlier(old) {
  const all = [old, ...earlierWork().filter((each) => !isSame(each, old))];
  const spare = all.filter(isBuiltIn).slice(MAX_BUILT_IN);
  return store(all.filter((each) => !spare.includes(each)));
}

/** @param {Work} work */
export function removeEarlier(work) {
  store(earlierWork().filter((each) => !isSame(each, work)));
}

/** @param {Work} some */
export function isBuiltIn({ name, text }) {
  return session.models.some((model) => model.name === name && model.text === text);
}

/**
 * @param {Work} one
 * @param {Work} other
 */
export function isSame(one, other) {
  const [a, b] = [one, other].map(({ name, text, tables, settings, scenario, until }) =>
    JSON.stringify([name, text, tables, settings, scenario, until]),
  );
  return a === b;
}

/** @param {Earlier[]} all */
function store(all) {
  try {
    localStorage.setItem(KEY, JSON.stringify(all));
    return true;
  } catch {
    return false;
  }
}
