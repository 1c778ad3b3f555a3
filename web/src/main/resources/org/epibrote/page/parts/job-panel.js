/** @import { Answer, JobRequest, JobOutput } from "../common/types.js" */
/** @import { Watch } from "../server/jobs.js" */
/** @import { Child } from "../common/dom.js" */
import { el, fill } from "../common/dom.js";
import { t } from "../common/texts.js";
import { followJob, forgetJob, runJob } from "../server/jobs.js";
import { Choice } from "../state/choices.js";
import { Progress } from "./progress.js";

/** A job with its result, which comes back after a reload: from the server, or else by running again. */
export class JobPanel {
  #progress = new Progress();
  #stale = el("p", { class: "notice note", hidden: true }, t("page.job.stale"));
  #result = el("div", { class: "result" });
  element = el("div", { class: "job" }, this.#progress.element, this.#stale, this.#result);
  /** @type {Choice<{id: string | null, request: JobRequest} | null>} */
  #last;
  #basis = "";
  #turns = 0;

  /**
   * @param {string} key
   * @param {(output: JobOutput, request: JobRequest) => Child} render
   * @param {string} [group] As for a `Choice`.
   */
  constructor(key, render, group) {
    this.render = render;
    this.#last = new Choice(`${key} job`, null, group);
    const last = this.#last.get();
    if (last) {
      this.#show(last.request, async (watch) => {
        const answer = last.id ? await followJob(last.id, watch) : null;
        const gone = !answer || answer.errors?.[0].code === "web.gone" || "missing" in answer;
        return gone ? this.#run(last.request, watch) : answer;
      });
    }
  }

  /** @param {JobRequest} request */
  start(request) {
    this.#forget();
    // The old result keeps its place, so that the page does not jump.
    this.#result.classList.add("outdated");
    this.#result.inert = true;
    return this.#show(request, (watch) => this.#run(request, watch));
  }

  /**
   * @param {JobRequest} request
   * @param {Watch} watch
   */
  #run(request, { signal, report }) {
    this.#last.set({ id: null, request });
    return runJob(request, {
      signal,
      report: (id, share) => {
        share === null && this.#last.set({ id, request });
        report(id, share);
      },
    });
  }

  clear() {
    this.#forget();
    this.#progress.cancel();
    this.#basis = "";
    this.#stale.hidden = true;
    fill(this.#result);
  }

  /** Whether nothing was computed from these inputs yet. @param {unknown} inputs */
  lacks(inputs) {
    return this.#basis !== JSON.stringify(inputs);
  }

  /** Says so if the result is of other inputs than these. @param {unknown} inputs */
  compareWith(inputs) {
    this.#stale.hidden = !this.#result.hasChildNodes() || !this.lacks(inputs);
  }

  /** Takes the result to stand for these inputs too. @param {unknown} inputs */
  adopt(inputs) {
    this.#basis = JSON.stringify(inputs);
    this.#stale.hidden = true;
  }

  /**
   * @param {JobRequest} request
   * @param {(watch: Watch) => Promise<Answer<JobOutput>>} work
   */
  async #show(request, work) {
    this.adopt(request.basis ?? /** @type {{model?: object}} */ (request.body).model);
    const turn = ++this.#turns;
    const output = await this.#progress.follow(work);
    if (turn === this.#turns) {
      // What failed or was cancelled does not start again with the page.
      output || this.#progress.wasUnreachable || this.#last.set(null);
      this.#result.classList.remove("outdated");
      this.#result.inert = false;
      fill(this.#result, output && this.render(output, request));
      this.element.dispatchEvent(new Event("result"));
    }
    return output;
  }

  #forget() {
    const last = this.#last.get();
    last?.id && forgetJob(last.id);
    this.#last.set(null);
  }
}
