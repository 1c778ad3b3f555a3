/** @import { Answer, Equilibrium, Notice, Outline, Reading, Run } from "../common/types.js" */
import { changeDetector, Signal } from "../common/signal.js";
import { Channel } from "../server/channel.js";
import { Choice } from "./choices.js";
import { change, model, modelText, opened, work } from "./work.js";

/** The last text that could be read, before any setting. @type {Signal<Reading | null>} */
export const reading = new Signal(null);

/** The errors and warnings of the present text. @type {Signal<Notice[]>} */
export const diagnostics = new Signal(/** @type {Notice[]} */ ([]));

/** The last run that could be made. @type {Signal<Run | null>} */
export const run = new Signal(null);

/** Why `run` is not that of the present model, if it is not. @type {Signal<Notice[]>} */
export const errors = new Signal(/** @type {Notice[]} */ ([]));

/** Empty if they could not be sought. @type {Signal<Equilibrium[] | null>} */
export const equilibria = new Signal(null);

/** Whether the run on show is behind the model. */
export const behind = new Signal(false);

/** Whether the equilibria, which take longer, are behind the run. */
export const analysing = new Signal(false);

/** Whether the chart shows new infections, which a run then has to include. */
export const showsIncidence = new Choice("new cases", /** @type {boolean} */ (false));

/** @typedef {{model: ReturnType<typeof modelText>, incidence?: true | null}} Question */

/** @type {Channel<Reading, Question>} */
const readings = new Channel("model", takeReading);
/** @type {Channel<Run, Question>} */
const runs = new Channel("curves", takeRun);
/** @type {Channel<{equilibria: Equilibrium[]}>} */
const analyses = new Channel("endemic", (answer, question) => {
  equilibria.set(answer.errors ? [] : answer.equilibria);
  analysing.set(question !== lastAnalysis);
});

/**
 * The search for equilibria can cost a hundred runs, so it waits until a slider has rested for this
 * many milliseconds, a round figure.
 */
const REST = 150;

let lastAnalysis = {};
let analysisTimer = 0;
let textIsSound = false;

/** Keeps the signals above in step with the work. */
export function followWork() {
  const isNewText = changeDetector();
  opened.watch(() => {
    isNewText(null);
    runs.forget();
    clearTimeout(analysisTimer);
    analyses.forget();
    for (const signal of [reading, run, equilibria]) {
      signal.set(null);
    }
    errors.set([]);
  });
  work.watch(({ text }) => {
    if (text === "" && !reading.value) {
      return;
    }
    behind.set(true);
    if (isNewText(modelText()) || !textIsSound) {
      textIsSound = false;
      runs.forget();
      readings.ask({ model: modelText() });
    } else {
      runs.ask({ model: model(), incidence: showsIncidence.get() || null });
    }
  });
}

/** The curve that users most likely care about: the last of the infected. */
export function mainCurve() {
  const curves = run.value?.curves ?? [];
  return curves.findLast((curve) => curve.infected) ?? curves.at(0);
}

/** All of the model that forms offer, so that they are built again only when it changes. */
export function namesInUse() {
  const { outline, curves } = run.value ?? {};
  return [
    opened.value,
    curves?.map(({ name }) => name),
    outline?.parameters.map(({ name, range }) => [name, range]),
    outline?.scenarios,
    outline?.flows,
    outline?.observed,
  ];
}

/**
 * @param {Answer<Reading>} answer
 * @param {Question} question
 */
function takeReading(answer, question) {
  if (JSON.stringify(question.model) !== JSON.stringify(modelText())) {
    return;
  }
  diagnostics.set(answer.errors ?? answer.warnings);
  if (answer.errors) {
    errors.set(answer.errors);
    behind.set(false);
    return;
  }
  const surviving = survivingSettings(reading.value?.outline ?? answer.outline, answer.outline);
  reading.set(answer);
  textIsSound = true;
  change(surviving);
}

/**
 * A value that was just edited in the text wins over its slider.
 * @param {Outline} before
 * @param {Outline} now
 */
function survivingSettings(before, now) {
  const { settings, scenario, until } = work.value;
  /** @type {(outline: Outline, name: string) => number | undefined} */
  const declared = (outline, name) => outline.parameters.find((each) => each.name === name)?.value;
  const survives = (/** @type {string} */ name) =>
    declared(now, name) !== undefined && declared(now, name) === declared(before, name);
  return {
    settings: Object.fromEntries(Object.entries(settings).filter(([name]) => survives(name))),
    scenario: now.scenarios.some((each) => each.name === scenario) ? scenario : "",
    until: before.time.end === now.time.end ? until : null,
  };
}

/**
 * @param {Answer<Run>} answer
 * @param {Question} question
 */
function takeRun(answer, question) {
  errors.set(answer.errors ?? []);
  if (!answer.errors) {
    run.set(answer);
    // After a decision, the curves head for the state of the values that it left.
    lastAnalysis = {
      model: question.model,
      at: answer.events.length > 0 ? answer.outline.time.end : null,
    };
    analysing.set(true);
    clearTimeout(analysisTimer);
    analysisTimer = setTimeout(() => analyses.ask(lastAnalysis), REST);
  }
  behind.set(JSON.stringify(question.model) !== JSON.stringify(model()));
}
