/** @import { Outline, Quantity, Run } from "../common/types.js" */
import { forgetJob, runJob } from "../server/jobs.js";
import { model } from "../state/work.js";

/** The elasticities of more parameters than these would keep the user waiting. */
const MAX_TRIED = 60;
/** An elasticity below this is the error of its finite difference. */
const NOISE = 1e-4;

/**
 * The parameter that raises R0 most, and the one that lowers it most. Two that raise it could
 * seldom be told apart by a fit. Without an R0, the first two. Never a population's size.
 * @param {Run} run
 */
export async function likelyUnknowns({ outline, R0 }) {
  const names = outline.parameters
    .filter((each) => !isSize(each, outline))
    .slice(0, MAX_TRIED)
    .map(({ name }) => name);
  const body = { model: model(), measure: ["R0"], technique: "local", vary: names };
  const answer = R0 && names.length > 0 ? await runJob({ kind: "sensitivity", body }) : null;
  if (!answer || answer.errors) {
    return names.slice(0, 2);
  }
  forgetJob(answer.id);
  const strongest = (/** @type {number} */ sign) => {
    const effects = names.map((name) => sign * (answer.result.indices.R0[name]?.elasticity ?? 0));
    return names.find((_, i) => effects[i] > NOISE && effects[i] > Math.max(...effects) - NOISE);
  };
  return [strongest(1), strongest(-1)].filter((name) => name !== undefined);
}

/**
 * Whether it is about as large as the whole population at the start, or as one compartment.
 * @param {Quantity} parameter
 * @param {Outline} outline
 */
function isSize({ value }, { compartments }) {
  const starts = compartments.map((each) => each.value);
  const total = starts.reduce((sum, each) => sum + each, 0);
  const near = (/** @type {number} */ size) =>
    size >= 50 && value > size / 1.5 && value < size * 1.5;
  return value === total || [total, ...starts].some(near);
}
