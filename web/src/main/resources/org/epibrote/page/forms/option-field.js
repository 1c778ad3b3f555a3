/** @import { Attachment, Declared } from "../common/types.js" */
/** @import { Choice } from "../state/choices.js" */
/** @import { Option } from "../parts/fields.js" */
/** @import { Value } from "./declared.js" */
import { el, fill } from "../common/dom.js";
import { labelOf, t, textOr } from "../common/texts.js";
import { button, checkBox, field, numberBox, numberIn, offer } from "../parts/fields.js";
import { fileButton } from "../parts/file-input.js";
import { attach } from "../server/attachments.js";
import { choiceWords, offerFor } from "./suggestions.js";

/**
 * The control for one option of a command, with its label and its help.
 * @param {string} kind
 * @param {Declared} option
 * @param {Choice<Value>} choice
 * @returns {HTMLElement}
 */
export function optionField(kind, option, choice) {
  const words = helpOf(kind, option);
  const help = el("p", { class: "hint", id: crypto.randomUUID() }, words);
  const element = el(
    "div",
    { class: "option", "data-option": option.name },
    control(kind, option, choice),
    help,
  );
  for (const each of element.querySelectorAll("input, select")) {
    each.setAttribute("aria-describedby", help.id);
    // The help may speak of "the last N periods".
    if (/^[A-Z]$/.test(option.symbol) && words.split(/[\s,.:]/).includes(option.symbol)) {
      each.setAttribute("placeholder", option.symbol);
    }
  }
  return element;
}

/**
 * An option's help is written for the terminal, so the page may have words of its own for it.
 * @param {string} kind
 * @param {Declared} option
 */
export function helpOf(kind, { name, help }) {
  // Here a button adds another value, and an example needs no quotes.
  const plain = help
    .replace(` ${t("page.form.repeatable")}`, "")
    .replace(/(?<=\s)'([^']+)'(?=[\s,.])/g, "$1");
  return textOr("page.help." + kind + "." + name, textOr("page.help." + name, plain));
}

/**
 * Unfolds and marks the controls that a message names, anywhere in the view.
 * @param {HTMLElement} part Of the view.
 */
export function revealNamed(part) {
  const view = part.closest(".view") ?? part;
  const said = [...view.querySelectorAll(".notice:is(.error, .warning)")]
    .map((notice) => notice.textContent)
    .join("\n");
  for (const each of view.querySelectorAll("[data-option]")) {
    const label = labelOf(each.getAttribute("data-option") ?? "");
    const named = said.includes(t("page.quoted", label));
    each.classList.toggle("named", named);
    named && each.closest("details")?.toggleAttribute("open", true);
  }
}

/** @type {typeof optionField} */
function control(kind, option, choice) {
  const label = labelOf(option.name);
  const { menu, ticks, hints = [] } = offerFor(kind, option);
  if (option.type === "switch") {
    return el(
      "div",
      {},
      checkBox(label, choice.get() === true, (on) => choice.set(on)),
    );
  } else if (option.type === "file") {
    return files(label, option, choice);
  } else if (ticks) {
    return tickBoxes(label, option.name, ticks, choice);
  } else if (menu) {
    /** @type {HTMLSelectElement} */
    const select = el("select", { change: () => choice.set(select.value) });
    /** @type {Option[]} */
    const blank = option.required ? [] : [["", t("page.automatic")]];
    return field(label, offer(select, [...blank, ...menu], String(choice.get())));
  } else if (option.type === "number" || option.type === "whole") {
    return field(label, number(option, choice));
  }
  return texts(label, option, choice, hints);
}

/**
 * @param {Declared} option
 * @param {Choice<Value>} choice
 */
function number({ type, required }, choice) {
  const now = choice.get();
  const box = numberBox(
    typeof now === "number" ? now : null,
    (value) => type === "number" || Number.isSafeInteger(value),
    t("page.number.whole"),
  );
  box.required = required;
  box.addEventListener("input", () => {
    if (!box.validity.customError) {
      choice.set(numberIn(box) ?? "");
    }
  });
  return box;
}

/**
 * A box, or as many as the user asks for if the option may be repeated.
 * @param {string} label
 * @param {Declared} option
 * @param {Choice<Value>} choice
 * @param {Option[]} hints
 */
function texts(label, { type, required, repeatable }, choice, hints) {
  const list = el(
    "datalist",
    { id: crypto.randomUUID() },
    ...hints.map((hint) =>
      typeof hint === "string"
        ? el("option", { value: hint })
        : el("option", { value: hint[0] }, hint[1]),
    ),
  );
  /** @type {HTMLInputElement[]} */
  const boxes = [];
  const keep = () => {
    const typed = boxes.map((box) => box.value.trim()).filter(Boolean);
    choice.set(repeatable ? typed : (typed[0] ?? ""));
  };
  const box = (value = "") => {
    const made = el("input", {
      type,
      value,
      autocomplete: "off",
      spellcheck: "false",
      input: keep,
    });
    hints.length > 0 && made.setAttribute("list", list.id);
    made.ariaLabel = boxes.length > 0 ? `${label} ${boxes.length + 1}` : null;
    made.required = required && boxes.length === 0;
    boxes.push(made);
    return made;
  };
  const [first, ...others] = [choice.get()].flat().map(String);
  const element = field(label, box(first));
  const more = button(
    t("page.form.another"),
    () => {
      const added = box();
      more.before(added);
      added.focus();
    },
    "link",
  );
  more.ariaLabel = `${t("page.form.another")}: ${label}`;
  element.append(...others.map((value) => box(value)), ...(repeatable ? [more] : []), list);
  return element;
}

/**
 * @param {string} label
 * @param {string} option
 * @param {string[]} names
 * @param {Choice<Value>} choice
 */
function tickBoxes(label, option, names, choice) {
  const chosen = () => [choice.get()].flat().map(String).filter(Boolean);
  // A name that the model has lost stays on show, so that it can be unticked.
  const boxes = [...new Set([...names, ...chosen()])].map((name) =>
    checkBox(choiceWords(option, name), chosen().includes(name), (on) =>
      choice.set(on ? [...chosen(), name] : chosen().filter((each) => each !== name)),
    ),
  );
  return el("div", {}, el("fieldset", { class: "ticks" }, el("legend", {}, label), ...boxes));
}

/**
 * @param {string} label
 * @param {Declared} option
 * @param {Choice<Value>} choice
 */
function files(label, { repeatable }, choice) {
  const row = el("div", { class: "actions" });
  const held = () => /** @type {Attachment[]} */ ([choice.get()].flat().filter(Boolean));
  /** @param {Attachment[]} all */
  const keep = (all) => {
    choice.set(all);
    show();
    row.dispatchEvent(new Event("change", { bubbles: true }));
  };
  const choose = fileButton(t("page.file.choose"), async ([file]) =>
    keep([...(repeatable ? held() : []), await attach(file)]),
  );
  function show() {
    const removers = held().map(({ name, id }) =>
      button(t("page.remove", name), () => keep(held().filter((each) => each.id !== id)), "quiet"),
    );
    fill(row, choose, ...removers);
  }
  show();
  return el("div", {}, el("fieldset", { class: "ticks" }, el("legend", {}, label), row));
}
