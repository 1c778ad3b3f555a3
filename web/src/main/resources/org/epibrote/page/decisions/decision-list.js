/** @import { Outline } from "../common/types.js" */
/** @import { Option } from "../parts/fields.js" */
/** @import { Decision } from "./statements.js" */
import { el, fill } from "../common/dom.js";
import { changeDetector } from "../common/signal.js";
import { t } from "../common/texts.js";
import { showDialog } from "../parts/dialog.js";
import { button, field, form, offer, submitButton } from "../parts/fields.js";
import { toast } from "../parts/toast.js";
import { reading } from "../state/live.js";
import { change, work } from "../state/work.js";
import { decisionFields } from "./decision-fields.js";
import { decisionsIn, freeName, named, withChanged, withEvent, without } from "./statements.js";

const NEW = "+";
const MAX_LISTED = 100;

/**
 * The events of the model's text, and a form that adds one.
 * @param {boolean} apart Whether it goes into a new scenario unless the user says otherwise.
 */
export function decisionList(apart) {
  const title = el("h2", { tabindex: -1 }, t("page.decision"));
  const list = el("ul", { class: "decisions" });
  const adding = el("div");
  const target = el("select");
  const element = el("section", { class: "card decision" }, title, list, adding);

  /** @param {Outline} outline */
  function drawForm(outline) {
    const { fields, statement } = decisionFields(outline);
    const name = el("input", { type: "text", autocomplete: "off" });
    const add = () => {
      const { text, scenario: inForce } = work.value;
      const line = named(statement(), name.value);
      const scenario = target.value === NEW ? freeName(text, name.value) : target.value;
      change({
        text: withEvent(text, scenario, line),
        scenario: apart || !scenario ? inForce : scenario,
      });
      name.value = "";
      toast(t("page.decision.added", line));
    };
    const submit = el("button", { type: "submit" }, t("page.decision.add"));
    const where = field(t("page.decision.target"), target);
    fill(adding, form(add, field(t("page.decision.name"), name), ...fields, where, submit));
  }

  const isNewShape = changeDetector();
  reading.watch((read) => {
    const { parameters = [], scenarios = [], time } = read?.outline ?? {};
    adding.hidden = parameters.length === 0;
    /** @type {Option[]} */
    const inside = scenarios.map(({ name }) => [name, t("page.decision.scenario", name)]);
    const lost = target.value !== "" && !scenarios.some(({ name }) => name === target.value);
    const wanted = apart && (target.length === 0 || lost) ? NEW : target.value;
    offer(
      target,
      [["", t("page.decision.model")], ...inside, [NEW, t("page.decision.new")]],
      wanted,
    );
    if (isNewShape([time, parameters.map(({ name }) => name)]) && read && !adding.hidden) {
      drawForm(read.outline);
    }
  });
  let listed = "";
  work.watch(({ text }) => {
    if (text !== listed) {
      listed = text;
      fill(
        list,
        ...decisionsIn(text)
          .slice(0, MAX_LISTED)
          .map((each) => row(each, title)),
      );
    }
  });
  return element;
}

/**
 * @param {Decision} decision
 * @param {HTMLElement} anchor Takes the focus when the row is gone.
 */
function row(decision, anchor) {
  const { name, statement, scenario } = decision;
  const remove = () => {
    change({ text: without(work.value.text, decision) });
    toast(t("page.decision.removed", statement));
    anchor.focus();
  };
  const buttons = [
    button(t("page.decision.edit"), () => edit(decision, anchor), "quiet"),
    button(t("page.decision.remove"), remove, "quiet"),
  ];
  for (const each of buttons) {
    each.ariaLabel = `${each.textContent} ${name || statement}`;
  }
  return el(
    "li",
    {},
    el(
      "span",
      {},
      name && el("strong", {}, name),
      el("code", {}, statement),
      scenario && el("span", { class: "hint" }, t("page.decision.within", scenario)),
    ),
    ...buttons,
  );
}

/**
 * @param {Decision} decision
 * @param {HTMLElement} anchor
 */
function edit(decision, anchor) {
  if (!reading.value) {
    return;
  }
  const { fields, statement } = decisionFields(reading.value.outline, decision.statement);
  const name = el("input", { type: "text", value: decision.name, autofocus: true });
  const apply = () => {
    change({ text: withChanged(work.value.text, decision, named(statement(), name.value)) });
    dialog.close();
    anchor.focus();
  };
  const dialog = showDialog(
    t("page.decision.editing"),
    form(
      apply,
      field(t("page.decision.name"), name),
      ...fields,
      submitButton(t("page.decision.apply")),
    ),
  );
}
