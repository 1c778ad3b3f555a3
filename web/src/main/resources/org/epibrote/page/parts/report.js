/** @import { JobOutput } from "../common/types.js" */
/** @import { Child } from "../common/dom.js" */
import { el, serverMarkup } from "../common/dom.js";
import { t } from "../common/texts.js";
import { download } from "../server/jobs.js";
import { copyable, showNotices } from "./dialog.js";
import { showDownloads } from "./downloads.js";
import { button } from "./fields.js";
import { noticeList } from "./notices.js";

/**
 * A result's whole report. None of it is folded, since any part may be what the user asked for.
 * @param {JobOutput} output
 * @param {string} name For the files that are saved.
 * @param {Child} [action]
 */
export function reportCard(output, name, action) {
  const report = scrollable(serverMarkup(output.html));
  const heading = report.firstElementChild;
  heading?.remove();
  const shown = report.textContent?.toLowerCase() ?? "";
  const untold = output.warnings.filter(
    ({ severity, message }) => severity !== "note" && !shown.includes(message.toLowerCase()),
  );
  const downloads = button(t("page.download"), () => showDownloads(name, output));
  return el(
    "section",
    { class: "card report" },
    el(
      "div",
      { class: "bar" },
      el("h2", {}, heading?.textContent),
      el("div", { class: "actions" }, action, downloads),
    ),
    noticeList(untold),
    report,
  );
}

/**
 * A result that is a file to save.
 * @param {JobOutput} output
 * @param {string} name
 */
export function filesCard(output, name) {
  const buttons = output.files.map((file) =>
    fileDownload(t("page.download.file", file), output, file, name),
  );
  return el(
    "section",
    { class: "card" },
    el("div", { class: "actions" }, ...buttons),
    noticeList(output.warnings),
    copyable(output.command),
  );
}

/**
 * A button that saves one of a result's files.
 * @param {string} words
 * @param {JobOutput} output
 * @param {string} file
 * @param {string} prefix
 */
export function fileDownload(words, output, file, prefix) {
  const save = async () => {
    const { errors } = await download(output.id, file, prefix);
    errors && showNotices(words, errors);
  };
  return button(words, save, "primary");
}

/** Lets the keyboard reach what may be too large for its place. @param {DocumentFragment} report */
export function scrollable(report) {
  for (const part of report.querySelectorAll(".table, .formula, .equations, pre")) {
    part.setAttribute("tabindex", "0");
  }
  // A header with no words would be read out as a blank.
  for (const corner of report.querySelectorAll("th:empty")) {
    corner.replaceWith(el("td"));
  }
  return report;
}
