/** @import { Earlier } from "./history.js" */
import { fromBase64, saveAs, stem, toBase64 } from "../common/files.js";
import { recall, remember } from "../common/storage.js";
import { failure, t } from "../common/texts.js";
import { showNotices } from "../parts/dialog.js";
import { toast } from "../parts/toast.js";
import { attach, attached } from "../server/attachments.js";
import { cases, network } from "./data-files.js";
import { checked } from "./link.js";
import { open, work } from "./work.js";

/** A whole study as one file of JSON, which docs/web.md describes. */
const FORMAT = "epibrote-study";
const VERSION = 1;
const GROUPS = ["choices", "cases", "reading", "networks"];

export async function saveStudy() {
  const study = { work: work.value, groups: chosen(), view: location.hash.slice(1) };
  /** @type {Record<string, string>} */
  const files = {};
  for (const { name, id } of attachmentsIn(study)) {
    const content = await attached(id);
    if (!content) {
      showNotices(t("page.study.not-saved", name), failure("page.file.lost").errors);
      return;
    }
    files[id] ??= await toBase64(content);
  }
  const name = `${work.value.text ? work.value.name : stem(cases.fileName() ?? network.fileName())}.epistudy`;
  saveAs(
    name,
    new Blob([JSON.stringify({ format: FORMAT, version: VERSION, ...study, files }, null, 1)]),
  );
  toast(t("page.saved", name));
}

/** A study is known by its start, since mail programs change the names of files. @param {File} file */
export async function isStudy(file) {
  return (
    /\.epistudy$/i.test(file.name) || (await file.slice(0, 100).text()).includes(`"${FORMAT}"`)
  );
}

/** Nothing changes on the page until the whole file is known to be sound. @param {File} file */
export async function openStudy(file) {
  /** @type {(key: string) => void} */
  const refuse = (key) => showNotices(t("page.open.failed", file.name), failure(key).errors);
  try {
    const { format, version, work: saved, groups, view, files } = JSON.parse(await file.text());
    if (format === FORMAT && version > VERSION) {
      return refuse("page.study.newer");
    }
    const study = { ...checked(saved), tables: saved.tables, groups };
    const sound =
      format === FORMAT &&
      version === VERSION &&
      attachmentsIn(study.tables).length === study.tables.length &&
      GROUPS.every((group) => groups[group]?.constructor === Object);
    if (!sound) {
      return refuse("page.study.broken");
    }
    // Each file gets a new ID, so that it cannot stand in for one that is already here.
    const ids = new Map();
    for (const each of attachmentsIn(study)) {
      if (!ids.has(each.id)) {
        const bytes = fromBase64(files[each.id] ?? "?");
        ids.set(each.id, (await attach(new File([bytes], each.name))).id);
      }
      each.id = ids.get(each.id);
    }
    replaceStudy(study, String(view));
  } catch {
    refuse("page.study.broken");
  }
}

/**
 * Puts a whole study in place of the present one, which goes to the earlier work.
 * @param {Earlier} study
 * @param {string} view
 */
export function replaceStudy({ groups = {}, ...model }, view) {
  open(model, chosen());
  const stored = GROUPS.every((group) => remember(group, groups[group] ?? {}));
  location.hash = view;
  // Every view starts again from what is stored.
  stored ? location.reload() : toast(t("page.not-kept"));
}

/** A job is kept as its request alone, and so runs again where the study is opened. */
function chosen() {
  const groups = Object.fromEntries(GROUPS.map((group) => [group, recall(group, {})]));
  for (const value of Object.values(groups).flatMap(Object.values)) {
    if (value?.request) {
      value.id = null;
    }
  }
  return groups;
}

/**
 * @param {unknown} value
 * @returns {{name: string, id: string}[]}
 */
function attachmentsIn(value) {
  if (typeof value !== "object" || value === null) {
    return [];
  }
  const { name, id } = /** @type {Record<string, unknown>} */ (value);
  return typeof name === "string" && typeof id === "string"
    ? [/** @type {{name: string, id: string}} */ (value)]
    : Object.values(value).flatMap(attachmentsIn);
}
