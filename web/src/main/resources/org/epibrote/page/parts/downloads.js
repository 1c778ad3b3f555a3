/** @import { JobRequest, JobOutput } from "../common/types.js" */
import { el, fill } from "../common/dom.js";
import { t } from "../common/texts.js";
import { download, forgetJob, runJob } from "../server/jobs.js";
import { copyable, showDialog } from "./dialog.js";
import { button } from "./fields.js";
import { Progress } from "./progress.js";

/** @typedef {{words: string, body: object}} Animation */

/**
 * Offers the files of a result, and its command line.
 * @param {string} prefix For the files that are saved.
 * @param {JobOutput | JobRequest} source A result, or how to get one.
 * @param {Animation[]} animations
 */
export async function showDownloads(prefix, source, animations = []) {
  const progress = new Progress();
  const list = el("div", { class: "downloads" });
  const dialog = showDialog(t("page.download.title"), list, progress.element);
  dialog.addEventListener("close", () => progress.cancel());
  const output =
    "kind" in source ? await progress.follow((watch) => runJob(source, watch)) : source;
  if (!output) {
    return;
  }
  dialog.addEventListener("close", () => output !== source && forgetJob(output.id));

  /** @type {(name: string, words?: string, kind?: string) => HTMLElement} */
  const file = (name, words = name, kind) =>
    button(
      words,
      () => progress.follow(({ signal }) => download(output.id, name, prefix, signal)),
      kind,
    );
  /** @param {Animation} animation */
  const gif = ({ words, body }) =>
    button(words, () =>
      progress.follow(async (watch) => {
        const made = await runJob({ kind: "animate", body }, watch);
        return made.errors
          ? made
          : download(made.id, made.files[0], prefix, watch.signal).finally(() =>
              forgetJob(made.id),
            );
      }),
    );
  const ending = (/** @type {RegExp} */ pattern) =>
    output.files.filter((name) => pattern.test(name)).map((name) => file(name));
  fill(
    list,
    group(t("page.download.report"), [
      file("report.pdf", "PDF", "primary"),
      file("report.html", "HTML"),
      file("results.zip", t("page.download.all")),
    ]),
    group(t("page.download.tables"), ending(/\.(csv|epi)$/)),
    group(t("page.download.figures"), ending(/\.(png|svg)$/)),
    group(t("page.download.films"), animations.map(gif)),
    el("h3", {}, t("page.download.command")),
    copyable(output.command),
    el("p", { class: "hint" }, t("page.download.command.about")),
  );
  list.querySelector("button")?.focus();
}

/**
 * @param {string} title
 * @param {HTMLElement[]} buttons
 */
function group(title, buttons) {
  return (
    buttons.length > 0 &&
    el("div", {}, el("h3", {}, title), el("div", { class: "actions" }, ...buttons))
  );
}
