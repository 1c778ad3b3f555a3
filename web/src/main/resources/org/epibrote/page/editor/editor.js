/** @import { Notice } from "../common/types.js" */
import { acceptCompletion, autocompletion } from "@codemirror/autocomplete";
import {
  defaultKeymap,
  history,
  historyKeymap,
  isolateHistory,
  redo,
  undo,
} from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { EditorView, highlightActiveLine, keymap, lineNumbers } from "@codemirror/view";
import { t } from "../common/texts.js";
import { diagnostics } from "../state/live.js";
import { change, modelText, opened, work } from "../state/work.js";
import { complete } from "./completion.js";
import { highlighting } from "./highlighting.js";

/**
 * @typedef {object} Editor
 * @property {(notice: Notice) => void} goTo Puts the cursor at a notice's place.
 * @property {() => void} undo Also of changes to the text that were made elsewhere on the page.
 * @property {() => void} redo
 */

/**
 * The editor of the model's text. Tab takes a completion, and otherwise moves the focus on.
 * @param {HTMLElement} parent
 * @returns {Editor}
 */
export function mountEditor(parent) {
  const view = new EditorView({ parent });
  opened.watch(() =>
    view.setState(EditorState.create({ doc: work.value.text, extensions: extensions() })),
  );
  work.watch(({ text }) => {
    const shown = view.state.doc.toString();
    if (text !== shown) {
      view.dispatch({ changes: difference(shown, text), annotations: isolateHistory.of("full") });
    }
  });
  diagnostics.watch((notices) => {
    const marks = notices
      // A drawing starts empty, which is no mistake.
      .filter(({ line, file, code }) => line && file === modelText().name && code !== "lang.empty")
      .map((notice) => ({
        ...span(view.state, notice),
        message: notice.message,
        severity: /** @type {"error" | "warning"} */ (
          notice.severity === "error" ? "error" : "warning"
        ),
      }));
    view.dispatch(setDiagnostics(view.state, marks));
  });
  return {
    goTo(notice) {
      const { from, to } = span(view.state, notice);
      view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
      view.focus();
    },
    undo: () => undo(view),
    redo: () => redo(view),
  };
}

/**
 * The one change that turns a text into another. The cursor and the scroll stay where they were.
 * @param {string} old
 * @param {string} text
 */
function difference(old, text) {
  const shorter = Math.min(old.length, text.length);
  let from = 0;
  let tail = 0;
  while (from < shorter && old[from] === text[from]) {
    from++;
  }
  while (from + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) {
    tail++;
  }
  return { from, to: old.length - tail, insert: text.slice(from, text.length - tail) };
}

function extensions() {
  return [
    lineNumbers(),
    EditorView.lineWrapping,
    history(),
    highlightActiveLine(),
    bracketMatching(),
    highlighting,
    autocompletion({ override: [complete], icons: false }),
    keymap.of([{ key: "Tab", run: acceptCompletion }, ...defaultKeymap, ...historyKeymap]),
    EditorView.contentAttributes.of({ "aria-label": t("page.editor"), tabindex: "0" }),
    EditorState.phrases.of({ Completions: t("page.editor.completions") }),
    // A dropped file is opened by the page, and not pasted in.
    EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
    EditorView.updateListener.of(({ docChanged, state }) => {
      if (docChanged && state.doc.toString() !== work.value.text) {
        change({ text: state.doc.toString() });
      }
    }),
  ];
}

/**
 * @param {EditorState} state
 * @param {Notice} notice
 */
function span({ doc }, { line = 1, column = 1, length = 1 }) {
  const { from, text } = doc.line(Math.max(1, Math.min(doc.lines, line)));
  const start = Math.max(0, column - 1);
  const offset = (/** @type {number} */ letters) =>
    from + [...text].slice(0, letters).join("").length;
  return { from: offset(start), to: offset(start + Math.max(1, length)) };
}
