/** @import { Work } from "../common/types.js" */
import { saveAs } from "../common/files.js";
import { Signal } from "../common/signal.js";
import { recall, remember } from "../common/storage.js";
import { addEarlier, earlierWork, isBuiltIn, isSame, removeEarlier } from "./history.js";

/** @type {Work} */
const BLANK = { name: "model", text: "", tables: [], settings: {}, scenario: "", until: null };

/** @type {Signal<Work>} */
export const work = new Signal({ ...BLANK, ...recall("work", {}) });

/** Counts the models that were opened, so that views know to start afresh. */
export const opened = new Signal(0);

/** Whether the browser took the last change. */
export const kept = new Signal(true);

/** @param {Partial<Work>} changes */
export function change(changes) {
  work.set({ ...work.value, ...changes });
  if (remember("work", work.value) !== kept.value) {
    kept.set(!kept.value);
  }
}

/** @param {Record<string, number>} values */
export function setValues(values) {
  change({ settings: { ...work.value.settings, ...values } });
}

/**
 * Opens another model. One that the user had changed goes to the earlier work.
 * @param {Partial<Work>} other
 * @param {Record<string, object>} [leaving] All that was chosen, if a whole study makes way.
 * @param {object} [choices] Those that the other model had before.
 */
export function open(other, leaving, choices = {}) {
  const next = { ...BLANK, ...other };
  const old = work.value;
  const hasFiles = Object.values(leaving ?? {}).some((group) => "file" in group);
  removeEarlier(next);
  if (hasFiles || (isTouched(old) && !isSame(old, next))) {
    const groups = hasFiles ? leaving : { choices: recall("choices", {}) };
    // With no room in the browser, a file is the only place left for it.
    addEarlier({ ...old, groups }) || saveAs(`${old.name}.epi`, new Blob([old.text]));
  }
  remember("choices", choices);
  remember("pinned", null);
  work.value = next;
  opened.set(opened.value + 1);
  change(next);
}

/** @param {Work} some */
function isTouched(some) {
  const { name, text } = some;
  return text !== "" && !(isBuiltIn(some) && isSame(some, { ...BLANK, name, text }));
}

// A tab that closes would lose its work if another tab had since stored its own.
addEventListener("pagehide", () => {
  const mine = work.value;
  const stored = localStorage.getItem("work") === JSON.stringify(mine);
  if (!stored && isTouched(mine) && !earlierWork().some((each) => isSame(each, mine))) {
    addEarlier(mine);
  }
});

/** The model's text alone, as the routes take it. */
export function modelText() {
  const { name, text, tables } = work.value;
  // A browser gives a file's name without its folder, while the model may name both.
  const named = [...text.matchAll(/table\s*\(\s*"([^"]*)"/g)].flatMap(([, path]) =>
    tables
      .filter((table) => table.name === path.split(/[/\\]/).pop())
      .map(({ id }) => ({ name: path, id })),
  );
  return { name: isBuiltIn(work.value) ? name : `${name}.epi`, text, tables: named };
}

/** The model with its settings, as the routes take it. */
export function model() {
  const { settings, scenario, until } = work.value;
  return { ...modelText(), base: settings, scenario, until };
}
