/** @import { Child } from "../common/dom.js" */
/** @import { Declared } from "../common/types.js" */
/** @import { Value } from "./declared.js" */
import { el } from "../common/dom.js";
import { labelOf, t, textOr } from "../common/texts.js";
import { checkBox, form, submitButton } from "../parts/fields.js";
import { cases, network } from "../state/data-files.js";
import { model, work } from "../state/work.js";
import { command, givenValues, isGiven, kept, takes } from "./declared.js";
import { helpOf, optionField } from "./option-field.js";

/**
 * How a view lays out the form of a command. An option that it does not mention still gets a
 * field: in view if it is the command's own, and folded if commands share it.
 * @typedef {object} Layout
 * @property {string} kind
 * @property {string} [key] Tells apart the values of two forms for one command. It also picks the words of the button.
 * @property {string} [group] Forms of one group share their values, which outlive the model.
 * @property {string[]} [first] Options to show first.
 * @property {string[]} [folded]
 * @property {string[]} [required]
 * @property {() => HTMLElement[]} [more] Folded fields of the view's own.
 * @property {() => Record<string, Value>} [usual]
 */

/** These have their controls in the panel of parameters. */
const IN_PANEL = ["base", "scenario", "until"];

/** What the study holds, and every command that takes it can use. */
const INPUTS = {
  model: { name: () => (work.value.text ? work.value.name : ""), fields: modelFor, tab: "gallery" },
  data: { name: cases.fileName, fields: cases.fields, tab: "cases" },
  network: { name: network.fileName, fields: network.fields, tab: "networks" },
};

/** @param {string} kind */
function modelFor(kind) {
  const taken = Object.entries(model()).filter(
    ([name]) => !IN_PANEL.includes(name) || takes(kind, name),
  );
  return { model: Object.fromEntries(taken) };
}

/** The fields of a command, and the request that they make. */
export class CommandForm {
  /** @param {Layout} layout */
  constructor(layout) {
    this.layout = layout;
    const { kind, required = [] } = layout;
    const all = command(kind).options.map((option) => ({
      ...option,
      required: option.required || required.includes(option.name),
    }));
    this.sources = all.filter(({ name }) => Object.hasOwn(INPUTS, name));
    this.options = all.filter(
      ({ name, reads }) =>
        !Object.hasOwn(INPUTS, name) &&
        !IN_PANEL.includes(name) &&
        !["data", "network"].includes(reads),
    );
  }

  /** @param {{name: string}} option */
  choice = ({ name }) => {
    const { kind, key = kind, group, usual } = this.layout;
    // With a seed, a result comes out the same on whichever computer opens the study.
    const value = usual?.()[name] ?? (name === "seed" ? 1 : "");
    return group ? kept(name, group, value) : kept(`${key} ${name}`, "choices", value);
  };

  /** The model and the files that the command is to use, or null while one is missing. */
  inputs() {
    const used = this.sources.filter((each) => each.required || this.#isUsed(each));
    return used.every(({ name }) => input(name).name())
      ? Object.assign({}, ...used.map(({ name }) => input(name).fields(this.layout.kind)))
      : null;
  }

  body() {
    return { ...givenValues(this.options, this.choice), ...this.inputs() };
  }

  /**
   * @param {() => unknown} submit
   * @param {Child[]} before
   */
  draw(submit, ...before) {
    const { kind, key = kind, first = [], folded = [] } = this.layout;
    const all = [...this.options, ...this.sources.filter((each) => !each.required)];
    const leading = first.flatMap((name) => all.filter((option) => option.name === name));
    const rest = all.filter((option) => !leading.includes(option));
    const tucked = rest.filter(
      (each) => !each.required && (each.shared || folded.includes(each.name)),
    );
    /** @type {(some: Declared[], more?: HTMLElement[]) => HTMLElement} */
    const grid = (some, more = []) =>
      el(
        "div",
        { class: "options" },
        ...some.map((each) =>
          this.sources.includes(each)
            ? this.#source(each)
            : optionField(kind, each, this.choice(each)),
        ),
        ...more,
      );
    const changed = tucked
      .map(this.choice)
      .some((each) => isGiven(each.get()) && each.get() !== each.usual);
    const element = form(
      submit,
      ...before,
      grid([...leading, ...rest.filter((each) => !tucked.includes(each))]),
      tucked.length > 0 &&
        el(
          "details",
          { open: changed },
          el("summary", {}, t("page.form.more")),
          grid(tucked, this.layout.more?.()),
        ),
      submitButton(textOr("page.action." + key, t("page.form.run"))),
    );
    element.className = "command";
    element.dataset.command = kind;
    return element;
  }

  /** @param {Declared} source */
  #isUsed(source) {
    return this.choice(source).get() === true && Boolean(input(source.name).name());
  }

  /** A model or a file that the command can do without. @param {Declared} source */
  #source(source) {
    const { name, tab } = input(source.name);
    const label = labelOf(source.name);
    return el(
      "div",
      { class: "option", "data-option": source.name },
      name()
        ? checkBox(`${label}: ${name()}`, this.#isUsed(source), (on) => this.choice(source).set(on))
        : el("a", { href: `#${tab}`, class: "check" }, t("page.form.choose-first", label)),
      el("p", { class: "hint" }, helpOf(this.layout.kind, source)),
    );
  }
}

/** @param {string} name */
function input(name) {
  return INPUTS[/** @type {keyof typeof INPUTS} */ (name)];
}
