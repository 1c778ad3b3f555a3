/** @import { Child } from "../common/dom.js" */
/** @import { DataFile } from "../state/data-files.js" */
import { el } from "../common/dom.js";
import { t } from "../common/texts.js";
import { CommandSection } from "../forms/command-section.js";
import { command, takes } from "../forms/declared.js";
import { casesCard, networkCard } from "../forms/file-card.js";
import { acceptDrops } from "../parts/file-input.js";
import { network } from "../state/data-files.js";
import { mainCurve } from "../state/live.js";
import { casesSample } from "../state/samples.js";

/** The views that need nothing but the forms of their commands. */

/**
 * A view's title, and a sentence on what it is for.
 * @param {string} title
 * @param {string} about
 */
export function introduction(title, about) {
  return el("div", { class: "introduction" }, el("h1", {}, title), el("p", {}, about));
}

/**
 * A view under its title, onto which its file can be dropped.
 * @param {string} name
 * @param {DataFile | null} source
 * @param {(Child | CommandSection)[]} parts
 */
export function titledView(name, source, ...parts) {
  const view = el(
    "div",
    { class: source ? "takes-file" : undefined },
    introduction(t("page.title." + name), t("page.about." + name)),
    ...parts.map((part) => (part instanceof CommandSection ? part.element : part)),
  );
  return source ? acceptDrops(view, (files) => source.take(files)) : view;
}

/** A section under the line that says what its command does. @param {CommandSection} section */
export function headed(section) {
  const title = command(section.plan.kind).summary.replace(/\.$/, "");
  return el("div", {}, el("h2", { class: "section" }, title), section.element);
}

/** For a command that no view has laid out yet. @param {string} kind */
export function plainView(kind) {
  return el(
    "div",
    {},
    introduction(kind, command(kind).summary),
    takes(kind, "data") && casesCard(casesSample),
    takes(kind, "network") && networkCard(!network.takesSeveral(kind)),
    new CommandSection({ kind }).element,
  );
}

export function analysisView() {
  const section = new CommandSection({
    kind: "analyze",
    first: ["threshold", "vary"],
    folded: ["at", "period", "immunize"],
    unasked: () => true,
  });
  return titledView("analyze", null, section);
}

export function chanceView() {
  const section = new CommandSection({
    kind: "run",
    key: "chance",
    first: ["runs", "seed", "measure"],
    required: ["runs"],
    folded: RUN_DETAILS,
    usual: () => ({ runs: 200 }),
  });
  return titledView("chance", null, section);
}

const RUN_DETAILS = ["every", "all", "strata", "equilibria", "phase", "run-number", "data"];

export function spreadView() {
  const section = new CommandSection({
    kind: "run",
    key: "spread",
    first: ["runs", "seed", "measure"],
    required: ["runs", "network"],
    folded: RUN_DETAILS,
    usual: () => ({ runs: 100 }),
  });
  return titledView("spread", network, networkCard(true), section);
}

export function sweepView() {
  return titledView("sweep", null, new CommandSection({ kind: "sweep" }));
}

export function sensitivityView() {
  const section = new CommandSection({
    kind: "sensitivity",
    first: ["measure", "technique"],
    folded: ["samples"],
    usual: () => ({ measure: [`peak(${mainCurve()?.name})`] }),
  });
  return titledView("sensitivity", null, section);
}

export function optimizeView() {
  const section = new CommandSection({
    kind: "optimize",
    first: ["minimize", "vary", "control", "subject-to"],
    folded: ["maximize", "control-every", "cost", "effect", "tries", "measure"],
  });
  return titledView("optimize", null, section);
}

export function exportView() {
  const sections = [
    new CommandSection({ kind: "convert", usual: () => ({ target: "model.mdl" }) }),
    new CommandSection({ kind: "run", folded: ["every", "all", "strata", "run-number"] }),
    new CommandSection({ kind: "animate", folded: ["frames", "seconds", "width"] }),
    new CommandSection({ kind: "check" }),
  ];
  return titledView("export", null, ...sections.map(headed));
}
