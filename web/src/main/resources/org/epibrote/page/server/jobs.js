/** @import { Answer, JobRequest, JobOutput } from "../common/types.js" */
import { saveAs } from "../common/files.js";
import { failure } from "../common/texts.js";
import { address, send, supplyingFiles } from "./requests.js";

/**
 * @typedef {object} Watch
 * @property {AbortSignal} signal Cancels the job.
 * @property {(id: string, progress: number | null) => void} report
 */

/**
 * @param {JobRequest} request
 * @param {Watch} watch By default nobody follows the job.
 * @returns {Promise<Answer<JobOutput>>}
 */
export function runJob(
  { kind, body },
  watch = { signal: new AbortController().signal, report() {} },
) {
  return supplyingFiles(async () => {
    const started = await send("POST", address(`jobs/${kind}`), body);
    return started.errors ? started : followJob(started.id, watch);
  });
}

/**
 * @param {string} id
 * @param {Watch} watch
 * @returns {Promise<Answer<JobOutput>>}
 */
export async function followJob(id, { signal, report }) {
  let state = { done: false, progress: null };
  while (state.done === false && !signal.aborted) {
    report(id, state.progress);
    state = await send("GET", address(`jobs/${id}`));
  }
  if (signal.aborted) {
    forgetJob(id);
    return failure("page.job.cancelled");
  }
  return /** @type {Answer<JobOutput>} */ (/** @type {unknown} */ (state));
}

/** @param {string} id */
export function forgetJob(id) {
  send("DELETE", address(`jobs/${id}`));
}

/**
 * Saves one of a job's files.
 * @param {string} id
 * @param {string} name
 * @param {string} prefix For the saved file's name.
 * @param {AbortSignal} [signal]
 * @returns {Promise<Answer<object>>}
 */
export async function download(id, name, prefix, signal) {
  try {
    const response = await fetch(address(`jobs/${id}/${encodeURIComponent(name)}`), { signal });
    if (response.headers.get("Content-Type") === "application/json") {
      return await response.json();
    }
    saveAs(`${prefix}-${name}`, await response.blob());
    return {};
  } catch {
    return failure("page.unreachable");
  }
}
