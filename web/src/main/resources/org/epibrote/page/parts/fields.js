/** @import { Child } from "../common/dom.js" */
/** @import { Choice } from "../state/choices.js" */
import { el, fill } from "../common/dom.js";
import { editable, parse } from "../common/numbers.js";
import { t } from "../common/texts.js";

/** @typedef {string | [value: string, words: string]} Option */

/**
 * @param {string} words
 * @param {() => unknown} click
 * @param {string} [kind] `primary`, `quiet` or `link`.
 */
export function button(words, click, kind) {
  return el("button", { type: "button", class: kind, click }, words);
}

/**
 * A quiet button that shows a symbol, and is named in words.
 * @param {string} symbol
 * @param {string} words
 * @param {() => unknown} click
 */
export function symbolButton(symbol, words, click) {
  return el(
    "button",
    { type: "button", class: "quiet", title: words, "aria-label": words, click },
    symbol,
  );
}

/**
 * A control under its label.
 * @param {string} words
 * @param {HTMLElement} control
 */
export function field(words, control) {
  control.id ||= crypto.randomUUID();
  return el("div", { class: "field" }, el("label", { for: control.id }, words), control);
}

/**
 * A form that acts on Enter or its submit button, once its fields are valid.
 * @param {() => unknown} submit
 * @param {Child[]} children
 */
export function form(submit, ...children) {
  const element = el("form", { class: "fields" }, ...children);
  element.addEventListener("submit", (event) => {
    event.preventDefault();
    submit();
  });
  return element;
}

/** @param {string} words */
export function submitButton(words) {
  return el("button", { type: "submit", class: "primary" }, words);
}

/**
 * Replaces the options of a menu, and keeps the selection if it is among them.
 * @param {HTMLSelectElement} menu
 * @param {Option[]} options
 * @param {string} [wanted]
 */
export function offer(menu, options, wanted = menu.value) {
  const pairs = options.map((option) => (typeof option === "string" ? [option, option] : option));
  fill(
    menu,
    ...pairs.map(([value, words]) => el("option", { value, selected: value === wanted }, words)),
  );
  return menu;
}

/**
 * @param {Option[]} options
 * @param {Choice<string>} choice
 */
export function menu(options, choice) {
  /** @type {HTMLSelectElement} */
  const element = el("select", { change: () => choice.set(element.value) });
  return offer(element, options, choice.get());
}

/**
 * A box for a number with either decimal mark. Read it with `numberIn`.
 * @param {number | null} value Null makes it optional.
 * @param {(value: number) => boolean} [accepts]
 * @param {string} [advice] What to say of a number that is not accepted.
 */
export function numberBox(value, accepts = () => true, advice = "") {
  const box = el("input", {
    class: "number",
    inputmode: "decimal",
    autocomplete: "off",
    required: value !== null,
  });
  box.addEventListener("input", () => {
    const number = numberIn(box);
    const unread = Number.isNaN(number) ? t("page.number.unread") : "";
    box.setCustomValidity(unread || (number === null || accepts(number) ? "" : advice));
  });
  showNumber(box, value);
  return box;
}

/** @param {HTMLInputElement} box */
export function numberIn(box) {
  return box.value.trim() === "" ? null : parse(box.value);
}

/**
 * @param {HTMLInputElement} box
 * @param {number | null} value
 */
export function showNumber(box, value) {
  box.value = value === null ? "" : editable(value);
  box.setCustomValidity("");
}

/**
 * @param {string} words
 * @param {boolean} checked
 * @param {(checked: boolean) => void} toggle
 */
export function checkBox(words, checked, toggle) {
  /** @type {HTMLInputElement} */
  const box = el("input", { type: "checkbox", checked, change: () => toggle(box.checked) });
  return el("label", { class: "check" }, box, words);
}
