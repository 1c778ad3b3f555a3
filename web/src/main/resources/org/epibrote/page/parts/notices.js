/** @import { Notice } from "../common/types.js" */
import { el } from "../common/dom.js";
import { labelOf, t } from "../common/texts.js";

/**
 * @param {Notice[]} notices
 * @param {(notice: Notice) => void} [goTo] Makes each place a button.
 */
export function noticeList(notices, goTo) {
  return el(
    "div",
    { class: "notices" },
    ...notices.map((notice) =>
      el(
        "p",
        { class: `notice ${notice.severity}` },
        place(notice, goTo),
        " ",
        notice.message.replace(/^\p{Ll}(?=\p{Ll}* )/u, (first) =>
          notice.line ? first : first.toUpperCase(),
        ),
      ),
    ),
  );
}

/**
 * @param {Notice} notice
 * @param {(notice: Notice) => void} [goTo]
 */
function place(notice, goTo) {
  if (notice.field) {
    return el("strong", { class: "place" }, t("page.quoted", labelOf(notice.field)));
  } else if (!notice.line) {
    return null;
  }
  const line = t("page.line", String(notice.line));
  return goTo
    ? el("button", { type: "button", class: "link place", click: () => goTo(notice) }, line)
    : el("strong", { class: "place" }, notice.file ? `${notice.file} · ${line}` : line);
}
