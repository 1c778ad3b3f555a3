/** @import { Sample } from "../state/samples.js" */
/** @import { Path } from "./paths.js" */
import { el } from "../common/dom.js";
import { t } from "../common/texts.js";
import { sampleLink } from "../state/samples.js";
import { introduction } from "./commands.js";
import { earlierList } from "./earlier.js";

/** The user's questions, each with a sample. @param {Path[]} paths */
export function startView(paths) {
  const cards = paths.map(({ name, sample, views }) =>
    el(
      "section",
      { class: "card" },
      el("h2", {}, el("a", { href: `#${views[0].name}` }, t("page.path." + name))),
      el("p", {}, t("page.path." + name + ".about")),
      sampleLink(sample),
    ),
  );
  return el(
    "div",
    { class: "start" },
    introduction(t("page.start.title"), t("page.start.about")),
    el("div", { class: "questions" }, ...cards),
    earlierList(),
  );
}

/** The steps of a path. @param {Path} path */
export function pathHelp({ name, sample }) {
  const steps = t("page.path." + name + ".steps").split("\n");
  return [el("ol", {}, ...steps.map((step) => el("li", {}, step))), sampleLink(sample)];
}

/** Stands in for a view until there is a model. @param {Sample} sample */
export function noModel(sample) {
  return [
    introduction(t("page.no-model"), t("page.no-model.about")),
    el(
      "div",
      { class: "actions" },
      el("a", { href: "#gallery", class: "step" }, t("page.no-model.choose")),
      sampleLink(sample),
    ),
  ];
}
