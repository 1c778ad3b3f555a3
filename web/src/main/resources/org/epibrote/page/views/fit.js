/** @import { JobOutput } from "../common/types.js" */
import { drawnColumn } from "../chart/overlay.js";
import { rounded } from "../common/numbers.js";
import { changeDetector } from "../common/signal.js";
import { t } from "../common/texts.js";
import { CommandSection } from "../forms/command-section.js";
import { casesCard } from "../forms/file-card.js";
import { button } from "../parts/fields.js";
import { toast } from "../parts/toast.js";
import { Choice } from "../state/choices.js";
import { cases } from "../state/data-files.js";
import { run, showsIncidence } from "../state/live.js";
import { fitSample } from "../state/samples.js";
import { opened, setValues, work } from "../state/work.js";
import { titledView } from "./commands.js";
import { Matching } from "./fit-form.js";
import { likelyUnknowns } from "./unknowns.js";

export function fitView() {
  const matching = new Matching();
  /** Release 0.1.0 kept the unknowns under this name. @type {Choice<string[] | null>} */
  const earlier = new Choice("estimate", null);
  /** @type {string[]} */
  let guessed = [];
  let guessing = Promise.resolve(guessed);
  /** @type {CommandSection} */
  const section = new CommandSection({
    kind: "fit",
    first: ["estimate", "forecast", "under", "mcmc"],
    folded: ["observe", "measure", "starts"],
    usual: () => ({ estimate: earlier.get() ?? guessed }),
    before: () => matching.draw(),
    async complete() {
      // The button may be pressed before the unknowns are ticked.
      await guessing;
      return matching.complete(section.form.body());
    },
    actions: (output) => button(t("page.fit.apply"), () => apply(output), "primary"),
  });

  /** @param {JobOutput} output */
  function apply({ result }) {
    const [first] = matching.pairs();
    if (first) {
      drawnColumn.set(first.column);
      showsIncidence.set(first.mean?.startsWith("count(") ?? showsIncidence.get());
    }
    const estimates = Object.entries(result.estimates);
    setValues(Object.fromEntries(estimates.map(([name, { value }]) => [name, rounded(value)])));
    section.panel.adopt(section.form.inputs());
    toast(t("page.fit.applied"));
  }

  const isNew = changeDetector();
  const view = titledView("fit", cases, casesCard(fitSample), section);
  async function guess() {
    const names = run.value?.outline.parameters.map(({ name }) => name);
    if (run.value && !view.hidden && isNew([opened.value, names])) {
      guessed = [];
      guessing = likelyUnknowns(run.value);
      guessed = await guessing;
      section.redraw();
    }
  }
  run.watch(guess);
  view.addEventListener("shown", guess);
  return view;
}

export function filterView() {
  const matching = new Matching();
  const section = new CommandSection({
    kind: "filter",
    first: ["method", "particles"],
    folded: ["observe"],
    // A filter needs chance from somewhere: the model's drifts, or else its flows.
    usual: () => ({ method: /^\s*drift\s/m.test(work.value.text) ? "" : "tau" }),
    before: () => matching.draw(),
    complete: (body) => matching.complete(body),
  });
  return titledView("filter", cases, casesCard(fitSample), section);
}
