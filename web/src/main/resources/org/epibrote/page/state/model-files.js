/** @import { Answer, Attachment, Notice } from "../common/types.js" */
import { saveAs, stem } from "../common/files.js";
import { t } from "../common/texts.js";
import { showNotices } from "../parts/dialog.js";
import { toast } from "../parts/toast.js";
import { attach } from "../server/attachments.js";
import { ask } from "../server/requests.js";
import { cases, network } from "./data-files.js";
import { isStudy, openStudy } from "./study-file.js";
import { change, model, open, work } from "./work.js";

/** @typedef {Answer<{text: string, warnings: Notice[]}>} TextAnswer */

const MODEL_FILE = /\.(epi|mdl|xmile|stmx|xml|sbml)$/i;
const OWN_FILE = /\.(epi|txt)$/i;
const TABLE_FILE = /\.(csv|tsv|xlsx?|ods)(\.gz)?$/i;
const NETWORK_FILE = /\.(graphml|gexf|gml|net|mtx|stu)(\.gz)?$/i;

/** @param {File[]} files A study, a table of cases, networks, or a model with its tables. */
export async function openFiles(files) {
  if (await isStudy(files[0])) {
    await openStudy(files[0]);
  } else if (files.every(({ name }) => TABLE_FILE.test(name))) {
    const wanted = files.every(({ name }) => work.value.text.includes(`${name}"`));
    await (wanted ? addTables(files) : cases.take(files));
    location.hash = wanted ? location.hash : "cases";
  } else if (files.every(({ name }) => NETWORK_FILE.test(name))) {
    await network.take(files);
    location.hash = "networks";
  } else {
    await openModel(files);
  }
}

/** @param {File[]} files A model, and the tables that it names. */
export async function openModel(files) {
  const file = files.find((each) => MODEL_FILE.test(each.name)) ?? files[0];
  const tables = await Promise.all(files.filter((each) => each !== file).map(attach));
  /** @type {TextAnswer} */
  const answer = await ask("text", { model: { ...(await attach(file)), tables } });
  // A text with errors still opens, so that they can be mended in the editor.
  const mendable = OWN_FILE.test(file.name) && answer.errors?.some((error) => error.line);
  if (answer.errors && !mendable) {
    showNotices(t("page.open.failed", file.name), answer.errors);
    return;
  }
  const text = answer.errors ? await decode(file) : answer.text;
  open({ name: stem(file.name), text: text.replace(/\r\n?/g, "\n"), tables });
  location.hash = answer.errors ? "model" : "simulate";
  if (!answer.errors && !OWN_FILE.test(file.name) && answer.warnings.length > 0) {
    showNotices(t("page.open.converted", file.name), answer.warnings);
  }
}

/** @param {File[]} files Tables, which replace any of the same name. */
export async function addTables(files) {
  /** @type {Attachment[]} */
  const added = await Promise.all(files.map(attach));
  const others = work.value.tables.filter((old) => added.every((each) => each.name !== old.name));
  change({ tables: [...others, ...added] });
}

/** The text with the sliders' values and the end written in, or as it stands if it has errors. */
export async function revisedText() {
  const { text, settings, until } = work.value;
  /** @type {TextAnswer | null} */
  const answer =
    until !== null || Object.keys(settings).length > 0
      ? await ask("text", { model: model() })
      : null;
  return answer && !answer.errors ? answer.text : text;
}

export async function saveModel() {
  const name = `${work.value.name}.epi`;
  saveAs(name, new Blob([await revisedText()]));
  toast(t("page.saved", name));
}

/** @param {File} file */
async function decode(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = { 255: "utf-16le", 254: "utf-16be" }[bytes[0]] ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}
