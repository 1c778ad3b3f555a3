/** @import { Arrow, Box } from "./layout.js" */
/** @import { Compartment, Flow, Point, Sketch } from "./sketch.js" */
import { el, fill, svg } from "../common/dom.js";
import { t } from "../common/texts.js";
import { arrowsOf, BOX_HEIGHT, boxesOf, GRID, labelWidth, nextPlace } from "./layout.js";
import { Viewport } from "./viewport.js";

/**
 * @typedef {object} Actions What the user asks for. The canvas changes nothing itself.
 * @property {(place: Point) => void} add
 * @property {(source: string, target?: string) => void} connect An empty target is a death.
 * @property {(part: Compartment | Flow) => void} edit
 * @property {(part: Compartment | Flow) => void} remove
 * @property {(name: string, place: Point) => void} move
 */

/** In a narrower frame, in pixels, flows run downwards. */
const NARROW = 440;
/** @type {Record<string, [number, number]>} */
const MOVES = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** The drawing. Each compartment and each rate is a button, which suits keys and fingers alike. */
export class Canvas {
  #lines = svg("g", {});
  #band = svg("path", { class: "band" });
  #nodes = el("div");
  #labels = el("div");
  /** @type {Map<string, Box>} */
  #boxes = new Map();
  /** The corners of all that is drawn. @type {Point[]} */
  #extent = [];

  /**
   * @param {HTMLElement} frame Already on the page.
   * @param {Sketch} sketch
   * @param {Actions} actions
   */
  constructor(frame, sketch, actions) {
    this.sketch = sketch;
    this.actions = actions;
    this.viewport = new Viewport(frame);
    const head = svg(
      "marker",
      {
        id: "arrowhead",
        viewBox: "0 0 10 10",
        refX: "9",
        refY: "5",
        markerWidth: "6",
        markerHeight: "6",
        orient: "auto",
      },
      svg("path", { d: "M0 0L10 5L0 10z" }),
    );
    const picture = svg("svg", { "aria-hidden": "true" }, head, this.#lines, this.#band);
    this.viewport.sheet.append(this.#nodes, picture, this.#labels);
    frame.addEventListener("dblclick", (event) => {
      if (event.target === frame) {
        actions.add(snapped(this.viewport.pointOf(event)));
      }
    });
    // Panzoom goes to its own starting place on a timer, which must come first.
    setTimeout(() => new ResizeObserver(() => this.#resize()).observe(frame));
  }

  get #upright() {
    return this.viewport.frame.clientWidth < NARROW;
  }

  /** @param {Sketch} sketch */
  show(sketch) {
    const { sheet, frame } = this.viewport;
    const parts = () => [...sheet.querySelectorAll("button")];
    const before = parts();
    const focused = before.findIndex((part) => part.matches(":focus"));
    this.sketch = sketch;
    this.#boxes = boxesOf(sketch, this.#upright);
    fill(this.#nodes, ...sketch.compartments.map((each) => this.#node(each)));
    this.#drawFlows();
    if (parts().length !== before.length && !this.viewport.shows(this.#extent)) {
      this.fit();
    }
    if (focused >= 0) {
      (parts()[focused] ?? parts().at(-1) ?? frame).focus({ preventScroll: true });
    }
  }

  fit() {
    this.viewport.fit(this.#extent);
  }

  nextPlace() {
    return nextPlace(this.#boxes, this.#upright);
  }

  #resize() {
    if (this.viewport.frame.clientWidth > 0) {
      this.show(this.sketch);
      this.fit();
    }
  }

  /** @param {Compartment} compartment */
  #node(compartment) {
    const { name, start, infected } = compartment;
    const box = /** @type {Box} */ (this.#boxes.get(name));
    const body = this.#part(
      compartment,
      infected ? "compartment infected" : "compartment",
      t(infected ? "page.draw.node.infected" : "page.draw.node", name, start),
    );
    fill(body, el("strong", {}, name), " ", el("small", {}, start));
    const handle = el("button", {
      type: "button",
      class: "part handle",
      click: () => this.actions.connect(name),
    });
    handle.title = handle.ariaLabel = t("page.draw.handle", name);
    const node = el("div", { class: "node" }, body, handle);
    Object.assign(node.style, { width: `${box.width}px`, height: `${BOX_HEIGHT}px` });
    place(node, box);

    /** @type {(at: Point, from: Point) => Point} */
    const moved = (at, from) => snapped({ x: box.x + at.x - from.x, y: box.y + at.y - from.y });
    this.viewport.drags(
      body,
      (at, from) => {
        this.#boxes.set(name, { ...box, ...moved(at, from) });
        place(node, moved(at, from));
        this.#drawFlows();
      },
      (at, from) => (at ? this.actions.move(name, moved(at, from)) : this.show(this.sketch)),
    );
    this.viewport.drags(
      handle,
      (at) => this.#band.setAttribute("d", `M${box.x} ${box.y}L${at.x} ${at.y}`),
      (at) => {
        this.#band.removeAttribute("d");
        if (at && this.#nameAt(at) !== name) {
          this.actions.connect(name, this.#nameAt(at));
        }
      },
    );
    body.addEventListener("keydown", (event) => {
      const [x, y] = (MOVES[event.key] ?? []).map((way) => way * GRID * (event.shiftKey ? 10 : 2));
      if (x !== undefined && !event.altKey && !event.metaKey) {
        event.preventDefault();
        this.actions.move(name, { x: box.x + x, y: box.y + y });
      }
    });
    return node;
  }

  /** @param {Point} point A near miss counts, since a finger hides what is under it. */
  #nameAt({ x, y }) {
    const isNear = (/** @type {Box} */ box) =>
      Math.abs(x - box.x) < box.width / 2 + 16 && Math.abs(y - box.y) < BOX_HEIGHT / 2 + 16;
    return [...this.#boxes].find(([, box]) => isNear(box))?.[0] ?? "";
  }

  #drawFlows() {
    const { flows } = this.sketch;
    const arrows = arrowsOf(flows, this.#boxes);
    fill(this.#lines, ...arrows.map(line));
    const labels = flows.map((flow, i) => {
      const ends = [flow.source, flow.target].map((end) => end || t("page.draw.outside"));
      const label = this.#part(flow, "rate", t("page.draw.arrow", ...ends, flow.rate));
      label.textContent = flow.rate;
      label.style.maxWidth = `${labelWidth(flow.rate)}px`;
      return place(label, arrows[i].label);
    });
    fill(this.#labels, ...labels);
    this.#extent = [
      ...[...this.#boxes.values()].flatMap((box) => corners(box, box.width + 24, BOX_HEIGHT + 24)),
      ...arrows.flatMap(({ label }, i) => corners(label, labelWidth(flows[i].rate), 24)),
    ];
  }

  /**
   * @param {Compartment | Flow} part
   * @param {string} classes
   * @param {string} words
   */
  #part(part, classes, words) {
    const button = el("button", {
      type: "button",
      class: `part ${classes}`,
      click: () => this.actions.edit(part),
    });
    button.title = button.ariaLabel = words;
    button.addEventListener("keydown", ({ key }) => {
      if (key === "Delete" || key === "Backspace") {
        this.actions.remove(part);
      }
    });
    return button;
  }
}

/** @param {Arrow} arrow */
function line({ start, control, end }) {
  return svg("path", { d: `M${start.x} ${start.y}Q${control.x} ${control.y} ${end.x} ${end.y}` });
}

/** @type {(element: HTMLElement, centre: Point) => HTMLElement} */
function place(element, { x, y }) {
  Object.assign(element.style, { left: `${x}px`, top: `${y}px` });
  return element;
}

/** @type {(centre: Point, width: number, height: number) => Point[]} */
function corners({ x, y }, width, height) {
  return [-0.5, 0.5].map((side) => ({ x: x + side * width, y: y + side * height }));
}

/** @param {Point} point */
function snapped({ x, y }) {
  return { x: GRID * Math.round(x / GRID), y: GRID * Math.round(y / GRID) };
}
