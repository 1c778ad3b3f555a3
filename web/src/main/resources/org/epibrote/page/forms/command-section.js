/** @import { Child } from "../common/dom.js" */
/** @import { JobOutput } from "../common/types.js" */
/** @import { Layout } from "./command-form.js" */

import { el, fill } from "../common/dom.js";
import { stem } from "../common/files.js";
import { changeDetector } from "../common/signal.js";
import { JobPanel } from "../parts/job-panel.js";
import { filesCard, reportCard } from "../parts/report.js";
import { filesChanged, sheet } from "../state/data-files.js";
import { namesInUse, run } from "../state/live.js";
import { opened, work } from "../state/work.js";
import { CommandForm } from "./command-form.js";
import { revealNamed } from "./option-field.js";

/**
 * @typedef {object} Behaviour
 * @property {() => boolean} [unasked] Whether to run by itself, whenever its inputs change.
 * @property {(output: JobOutput) => Child} [actions] Buttons beside the result's downloads.
 * @property {() => Child} [before] Controls of the view's own.
 * @property {(body: Record<string, unknown>) => Promise<object | null> | object | null} [complete]
 *   Turns the form's request into the one to send, or gives null to send none.
 */

/** How long, in milliseconds, a slider must rest before a command runs again by itself. */
const REST = 300;

/** The form of a command, above its result. */
export class CommandSection {
  #card = el("section", { class: "card" });
  #isNewShape = changeDetector();
  #timer = 0;

  /** @param {Layout & Behaviour} plan */
  constructor(plan) {
    this.plan = plan;
    this.form = new CommandForm(plan);
    this.panel = new JobPanel(plan.key ?? plan.kind, (output) => this.#render(output), plan.group);
    this.element = el("div", { "data-section": true }, this.#card, this.panel.element);
    this.element.addEventListener("shown", () => this.redraw());
    this.panel.element.addEventListener("result", () => {
      this.panel.compareWith(this.#basis());
      revealNamed(this.element);
    });
    const first = opened.value;
    opened.watch((count) => count > first && !plan.group && this.panel.clear());
    for (const signal of [work, run, sheet, filesChanged]) {
      signal.watch(() => this.#follow());
    }
  }

  redraw() {
    this.#isNewShape(null);
    this.#follow();
  }

  /** What a result stands for. The values that forms share can change on another tab. */
  #basis() {
    return this.plan.group ? this.form.body() : this.form.inputs();
  }

  async #start() {
    const basis = this.#basis();
    const body = await (this.plan.complete ?? ((same) => same))(this.form.body());
    return body && this.panel.start({ kind: this.plan.kind, body, basis });
  }

  #follow() {
    // Out of sight it does nothing, so that it never slows a slider.
    if (!this.element.isConnected || this.element.closest("[hidden]")) {
      return;
    }
    const inputs = this.form.inputs();
    const ready = inputs && (!inputs.model || run.value) && (!inputs.data || sheet.value?.result);
    this.#card.hidden = !inputs;
    this.panel.element.hidden = !inputs;
    if (this.#isNewShape([Boolean(ready), namesInUse(), sheet.value?.result?.columns])) {
      const submit = async () =>
        (await this.#start()) && this.panel.element.scrollIntoView({ block: "start" });
      fill(this.#card, this.form.draw(submit, ready && this.plan.before?.()));
    }
    const basis = this.#basis();
    this.panel.compareWith(basis);
    clearTimeout(this.#timer);
    if (ready && this.plan.unasked?.() && this.panel.lacks(basis)) {
      const valid = () => !this.#card.querySelector(":invalid");
      this.#timer = setTimeout(() => valid() && this.panel.lacks(basis) && this.#start(), REST);
    }
  }

  /** @param {JobOutput} output */
  #render(output) {
    const { model, data, network } = this.form.inputs() ?? {};
    const name = model ? work.value.name : stem((data ?? network)?.name);
    return output.html
      ? reportCard(output, name || "epibrote", this.plan.actions?.(output))
      : filesCard(output, name || "synthetic");
  }
}
