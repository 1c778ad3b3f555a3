/** @import { JobOutput } from "../common/types.js" */

import { el } from "../common/dom.js";
import { stem } from "../common/files.js";
import { t } from "../common/texts.js";
import { CommandSection } from "../forms/command-section.js";
import { casesCard } from "../forms/file-card.js";
import { fileDownload } from "../parts/report.js";
import { cases, sheet } from "../state/data-files.js";
import { casesSample } from "../state/samples.js";
import { titledView } from "./commands.js";

/** From a file of cases to a bulletin, with no model. */

/** @param {string[]} views */
function nextSteps(...views) {
  const links = views.map((view) =>
    el("a", { href: `#${view}`, class: "step" }, t("page.next." + view)),
  );
  const element = el("div", { class: "actions steps" }, ...links);
  sheet.watch((answer) => element.toggleAttribute("hidden", !answer?.result));
  return element;
}

/** @param {JobOutput} output */
function bulletin(output) {
  return fileDownload(t("page.cases.bulletin"), output, "report.pdf", stem(cases.fileName()));
}

export function casesView() {
  return titledView("cases", cases, nextSteps("rt", "forecast"), casesCard(casesSample, true));
}

export function rtView() {
  const section = new CommandSection({
    kind: "rt",
    group: "cases",
    first: ["serial-interval", "by", "incomplete"],
    required: ["serial-interval"],
    unasked: () => true,
    actions: () => el("a", { href: "#forecast", class: "step" }, t("page.next.forecast")),
  });
  return titledView("rt", cases, casesCard(casesSample), section);
}

export function forecastView() {
  const section = new CommandSection({
    kind: "forecast",
    group: "cases",
    first: ["ahead", "serial-interval", "by", "incomplete"],
    folded: ["backtest", "model", "estimate", "observe"],
    unasked: () => true,
    actions: bulletin,
  });
  return titledView("forecast", cases, casesCard(casesSample), section);
}
