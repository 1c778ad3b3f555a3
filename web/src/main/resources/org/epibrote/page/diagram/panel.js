/** @import { Editor } from "../editor/editor.js" */
/** @import { Sketch } from "./sketch.js" */
import { el, fill, serverMarkup } from "../common/dom.js";
import { changeDetector } from "../common/signal.js";
import { t } from "../common/texts.js";
import { button, symbolButton } from "../parts/fields.js";
import { reading } from "../state/live.js";
import { change, opened, work } from "../state/work.js";
import { Canvas } from "./canvas.js";
import { remove } from "./changes.js";
import { compartmentForm } from "./compartment-form.js";
import { withPlace } from "./edits.js";
import { flowForm, likelyEnds } from "./flow-form.js";
import { MAX_COMPARTMENTS, MAX_FLOWS, sketchOf } from "./sketch.js";

const ZOOM_STEP = 1.3;

/**
 * The diagram with its tools. A model that it cannot edit is shown as the reports draw it.
 * @param {HTMLElement} parent Already on the page.
 * @param {Editor} editor Its history serves the diagram too.
 */
export function mountDiagram(parent, editor) {
  let sketch = sketchOf("");
  const frame = el("div", {
    class: "frame",
    role: "group",
    tabindex: -1,
    "aria-label": t("page.model.diagram"),
  });
  const picture = el("div", { class: "diagram" });
  const hint = el("p", { class: "hint" });
  const addFlow = button(t("page.draw.flow.add"), () => flowForm(sketch, likelyEnds(sketch)));
  const adding = el(
    "div",
    { class: "actions" },
    button(t("page.draw.compartment.add"), () => compartmentForm(sketch, canvas.nextPlace())),
    addFlow,
  );
  const history = el(
    "div",
    { class: "actions" },
    button(t("page.draw.undo"), editor.undo, "quiet"),
    button(t("page.draw.redo"), editor.redo, "quiet"),
  );
  const zoom = el(
    "div",
    { class: "actions" },
    symbolButton("−", t("page.draw.zoom.out"), () => canvas.viewport.zoomBy(1 / ZOOM_STEP)),
    symbolButton("+", t("page.draw.zoom.in"), () => canvas.viewport.zoomBy(ZOOM_STEP)),
    button(t("page.draw.zoom.all"), () => canvas.fit(), "quiet"),
  );
  const curves = el("a", { href: "#simulate" }, t("page.draw.curves"));
  fill(
    parent,
    el("div", { class: "bar" }, adding, history),
    frame,
    picture,
    el("div", { class: "bar" }, zoom, curves),
    hint,
  );

  const canvas = new Canvas(frame, sketch, {
    add: (place) => compartmentForm(sketch, place),
    connect: (source, target) => flowForm(sketch, likelyEnds(sketch, source, target)),
    edit: (part) => ("rate" in part ? flowForm(sketch, part) : compartmentForm(sketch, part)),
    move: (name, place) => change({ text: withPlace(work.value.text, name, place) }),
    remove,
  });
  parent.addEventListener("keydown", (event) => {
    const key = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : "";
    if (key === "z" || key === "y") {
      event.preventDefault();
      (key === "z" && !event.shiftKey ? editor.undo : editor.redo)();
    }
  });

  function showPicture() {
    const read = sketch.obstacle ? reading.value : null;
    const lack = read && el("p", { class: "hint" }, t("page.model.no-diagram"));
    fill(picture, read?.diagram ? serverMarkup(read.diagram) : lack);
  }
  const isNew = changeDetector();
  work.watch(({ text }) => {
    if (!isNew(text)) {
      return;
    }
    sketch = sketchOf(text);
    const { obstacle, compartments } = sketch;
    frame.hidden = adding.hidden = zoom.hidden = obstacle !== "";
    addFlow.disabled = curves.hidden = compartments.length === 0 && !obstacle;
    hint.className = obstacle ? "notice note" : "hint";
    hint.textContent = obstacle
      ? t("page.draw.text-only." + obstacle, String(MAX_COMPARTMENTS), String(MAX_FLOWS))
      : t("page.draw.help." + nextStep(sketch));
    canvas.show(obstacle ? sketchOf("") : sketch);
    showPicture();
  });
  reading.watch(showPicture);
  // The text of a model that is opened comes just after the news of it.
  opened.watch(() => queueMicrotask(() => canvas.fit()));
}

/**
 * What the drawing lacks, as the end of a catalogue key.
 * @param {Sketch} sketch
 */
function nextStep({ compartments, flows }) {
  const infected = compartments.filter((each) => each.infected);
  if (flows.length === 0) {
    return compartments.length < 2 ? "empty" : "flows";
  }
  return infected.length > 0 && infected.every(({ start }) => start === "0") ? "case" : "edit";
}
