import { el } from "../common/dom.js";
import { failure, t } from "../common/texts.js";
import { session } from "../state/session.js";
import { showNotices } from "./dialog.js";
import { button } from "./fields.js";

/** @typedef {(files: File[]) => Promise<void>} Receiver */

/**
 * @param {File[]} files
 * @param {Receiver} receive
 */
async function hand(files, receive) {
  const large = files.find((file) => file.size > session.largestUpload);
  if (large) {
    const { errors } = failure("page.file.large", String(session.largestUpload >> 20));
    showNotices(t("page.open.failed", large.name), errors);
  } else if (files.length > 0) {
    await receive(files).catch(() =>
      showNotices(t("page.open.failed", files[0].name), failure("page.file.unreadable").errors),
    );
  }
}

/**
 * A button that asks for files.
 * @param {string} words
 * @param {Receiver} receive
 * @param {{kind?: string, multiple?: boolean}} options
 */
export function fileButton(words, receive, { kind, multiple } = {}) {
  const input = el("input", { type: "file", hidden: true, multiple });
  input.addEventListener("change", async () => {
    await hand([...(input.files ?? [])], receive);
    input.value = "";
  });
  return el(
    "span",
    {},
    button(words, () => input.click(), kind),
    input,
  );
}

/**
 * Lets files be dropped on an element, in place of any around it.
 * @template {HTMLElement} E
 * @param {E} element
 * @param {Receiver} receive
 */
export function acceptDrops(element, receive) {
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    element.addEventListener(type, (event) => {
      if (event.dataTransfer?.types.includes("Files")) {
        event.preventDefault();
        event.stopPropagation();
        element.classList.toggle("dropping", type === "dragover");
        hand(type === "drop" ? [...event.dataTransfer.files] : [], receive);
      }
    });
  }
  return element;
}
