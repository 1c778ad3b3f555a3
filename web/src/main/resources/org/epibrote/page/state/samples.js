/** @import { Value } from "../forms/declared.js" */
import { failure, t } from "../common/texts.js";
import { kept } from "../forms/declared.js";
import { showNotices } from "../parts/dialog.js";
import { button } from "../parts/fields.js";
import { forgetJob, runJob } from "../server/jobs.js";
import { address } from "../server/requests.js";
import { cases, network } from "./data-files.js";
import { session } from "./session.js";
import { open } from "./work.js";

/**
 * Something to try on a path. A file's name says so if it is synthetic.
 * @typedef {object} Sample
 * @property {string} words A key of the catalogue.
 * @property {string[]} views Those that it suits. From any other view, it leads to the first.
 * @property {() => Promise<void> | void} load
 */

/** @type {Sample} */
export const modelSample = {
  words: "page.sample.model",
  views: [
    "simulate",
    "model",
    "analyze",
    "chance",
    "map",
    "sweep",
    "sensitivity",
    "export",
    "spread",
  ],
  load: () => openBuiltIn("seir"),
};

/** One province of examples/bulletin/synthetic-weekly.csv, without its unfinished week. @type {Sample} */
export const casesSample = {
  words: "page.sample.cases",
  views: ["cases", "rt", "forecast"],
  async load() {
    const file = await fetched("/samples/synthetic-dengue.csv", "synthetic-dengue.csv");
    await cases.take([file], { "serial-interval": "dengue" });
  },
};

/** The counts of BMJ 1978, 1:587, as in examples/boarding-school. @type {Sample} */
export const fitSample = {
  words: "page.sample.fit",
  views: ["fit", "filter"],
  async load() {
    const text = await (await fetch("/samples/boarding-school.epi")).text();
    await cases.take([await fetched("/samples/boarding-school.csv", "boarding-school-1978.csv")]);
    open({ name: "boarding-school", text });
  },
};

/** @type {Sample} */
export const controlSample = {
  words: "page.sample.control",
  views: ["optimize"],
  load() {
    openBuiltIn("sir-vaccination");
    /** @type {Record<string, Value>} */
    const question = { vary: ["γ2"], minimize: "γ2", "subject-to": ["R0 <= 1"] };
    for (const [name, value] of Object.entries(question)) {
      kept(`optimize ${name}`, "choices").set(value);
    }
  },
};

/** @type {Sample} */
export const networkSample = {
  words: "page.sample.network",
  views: ["networks", "immunize", "spread", "network-files"],
  async load() {
    const body = { kind: "enrolment", nodes: 400, degree: 30, seed: 1, target: "network.stu" };
    const made = await runJob({ kind: "generate", body });
    if (made.errors) {
      throw made;
    }
    const url = address(`jobs/${made.id}/network.stu`);
    await network.take([await fetched(url, "synthetic-enrolments.stu")]);
    forgetJob(made.id);
  },
};

/** @param {Sample} sample */
export function sampleLink({ words, views, load }) {
  async function show() {
    await load();
    if (views.includes(location.hash.slice(1))) {
      // The view on show starts afresh.
      dispatchEvent(new Event("hashchange"));
    } else {
      location.hash = views[0];
    }
  }
  const explain = ({ errors = failure("page.unreachable").errors }) =>
    showNotices(t("page.sample.failed"), errors);
  return button(t(words), () => show().catch(explain), "link");
}

/** @param {string} wanted */
function openBuiltIn(wanted) {
  const { name, text } = session.models.find((model) => model.name === wanted) ?? {};
  open({ name, text });
}

/**
 * @param {string} url
 * @param {string} name
 */
async function fetched(url, name) {
  return new File([await (await fetch(url)).blob()], name);
}
