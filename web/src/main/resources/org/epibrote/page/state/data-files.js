/** @import { Attachment, Notice } from "../common/types.js" */
import { Signal } from "../common/signal.js";
import { recall, remember } from "../common/storage.js";
import { command, givenValues, kept, readingOptions } from "../forms/declared.js";
import { attach } from "../server/attachments.js";
import { Channel } from "../server/channel.js";
import { Choice } from "./choices.js";

/**
 * @typedef {{columns: string[], time: string | null, read: string | null,
 *   sums: Record<string, number>}} Table
 * @typedef {{result: Table, html: string, errors?: undefined}
 *   | {errors: Notice[], result?: undefined}} Sheet
 */

/** Counts the changes to the files, and to how they are read. */
export const filesChanged = new Signal(0);

/** How the file of cases was read. @type {Signal<Sheet | null>} */
export const sheet = new Signal(null);

/** A file, or several of one kind. They outlive the model, so that other models can be tried. */
export class DataFile {
  /**
   * @param {string} name Its field in a request.
   * @param {string} reader A command that declares every option for reading it.
   * @param {string} group Where it is kept.
   * @param {string} optionsGroup
   */
  constructor(name, reader, group, optionsGroup) {
    this.name = name;
    this.reader = reader;
    this.group = group;
    this.optionsGroup = optionsGroup;
    /** The one for commands that take one. @type {Choice<Attachment | null>} */
    this.file = new Choice("file", null, group);
    /** All of them, if there are several. @type {Choice<Attachment[]>} */
    this.several = new Choice("files", [], group);
  }

  fileName = () => this.file.get()?.name;

  /** @param {{name: string}} option */
  choice = ({ name }) => kept(name, this.optionsGroup);

  /** @param {string} kind */
  takesSeveral(kind) {
    return command(kind).options.some(({ name, repeatable }) => name === this.name && repeatable);
  }

  /** The fields that give a command the files, and say how to read them. @param {string} kind */
  fields = (kind) => {
    const options = givenValues(readingOptions(kind, this.name), this.choice);
    return this.several.get().length > 0 && this.takesSeveral(kind)
      ? { [this.name]: this.several.get(), ...options }
      : { [this.name]: { ...this.file.get(), ...options } };
  };

  /**
   * @param {File[]} files
   * @param {Record<string, string>} presets Options that suit a sample, and end with it.
   */
  async take(files, presets = {}) {
    const taken = this.takesSeveral(this.reader) ? files : files.slice(0, 1);
    const all = await Promise.all(taken.map(attach));
    this.file.set(all[0]);
    this.several.set(all.length > 1 ? all : []);
    for (const option of readingOptions(this.reader, this.name)) {
      this.choice(option).set("");
    }
    const preset = new Choice("presets", /** @type {string[]} */ ([]), this.group);
    // The first two name columns of the file before.
    for (const name of ["by", "report-date", ...preset.get(), ...Object.keys(presets)]) {
      kept(name, this.group).set(presets[name] ?? "");
    }
    preset.set(Object.keys(presets));
    this === cases && sheet.set(null);
    this.changed();
  }

  changed() {
    this === cases && readCases();
    filesChanged.set(filesChanged.value + 1);
  }
}

export const cases = new DataFile("data", "data", "cases", "reading");
export const network = new DataFile("network", "stats", "networks", "networks");

/** @type {Channel<{result: Table, html: string}>} */
const readings = new Channel("data", (answer) => sheet.set(answer));

export function readCases() {
  // Release 0.1.0 kept its one condition on the rows as two values.
  const {
    "where column": column,
    "where value": value,
    ...others
  } = recall("reading", /** @type {Record<string, string>} */ ({}));
  if (column && value) {
    remember("reading", { ...others, where: [`${column}=${value}`] });
  }
  if (cases.file.get()) {
    readings.ask(cases.fields("data"));
  }
}

/** A column's header in the file, where the user has read it under another name. @param {string} name */
export function headerOf(name) {
  const renamings = [cases.choice({ name: "column" }).get()]
    .flat()
    .map((each) => String(each).split(/=(.*)/));
  return renamings.find(([given]) => given.trim() === name)?.[1]?.trim() ?? name;
}

/** The columns of numbers in the file of cases, without those that make up its time. */
export function countColumns() {
  const { sums = {}, time } = sheet.value?.result ?? {};
  const clock = [time, ...(time?.split("+") ?? [])];
  return Object.keys(sums).filter((name) => !clock.includes(name));
}
