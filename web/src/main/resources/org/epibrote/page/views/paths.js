/** @import { Sample } from "../state/samples.js" */
import {
  casesSample,
  controlSample,
  fitSample,
  modelSample,
  networkSample,
} from "../state/samples.js";
import { session } from "../state/session.js";
import { casesView, forecastView, rtView } from "./cases.js";
import {
  analysisView,
  chanceView,
  exportView,
  optimizeView,
  plainView,
  sensitivityView,
  spreadView,
  sweepView,
} from "./commands.js";
import { filterView, fitView } from "./fit.js";
import { galleryView } from "./gallery.js";
import { mapView } from "./map.js";
import { modelView } from "./model.js";
import { immunizeView, networkFilesView, networksView } from "./networks.js";
import { scenariosView } from "./scenarios.js";
import { simulateView } from "./simulate.js";

/**
 * A view is built when it is first shown, and hears a `shown` event each time.
 * @typedef {object} View
 * @property {string} name Its part of the address, which a release has promised.
 * @property {() => HTMLElement} build
 * @property {"text" | "values"} [needs] A model, and whether with its sliders.
 * @property {string[]} [kinds] The commands that it has the forms of.
 * @property {Sample} [sample] In place of its path's.
 *
 * @typedef {{name: string, sample: Sample, views: View[]}} Path A user's question.
 */

/** The views, under the questions that they answer. @returns {Path[]} */
export function paths() {
  const needs = "values";
  /** @type {Path[]} */
  const all = [
    {
      name: "explore",
      sample: modelSample,
      views: [
        { name: "gallery", build: galleryView },
        { name: "simulate", build: simulateView, needs },
        { name: "model", build: modelView, needs: "text" },
        { name: "analyze", build: analysisView, needs, kinds: ["analyze"] },
        { name: "chance", build: chanceView, needs, kinds: ["run"] },
        { name: "map", build: mapView, needs },
        { name: "sweep", build: sweepView, needs, kinds: ["sweep"] },
        { name: "sensitivity", build: sensitivityView, needs, kinds: ["sensitivity"] },
        { name: "export", build: exportView, needs, kinds: ["convert", "animate", "check"] },
      ],
    },
    {
      name: "cases",
      sample: casesSample,
      views: [
        { name: "cases", build: casesView, kinds: ["data"] },
        { name: "rt", build: rtView, kinds: ["rt"] },
        { name: "forecast", build: forecastView, kinds: ["forecast"] },
        { name: "fit", build: fitView, needs, kinds: ["fit"], sample: fitSample },
        { name: "filter", build: filterView, needs, kinds: ["filter"], sample: fitSample },
      ],
    },
    {
      name: "control",
      sample: controlSample,
      views: [
        { name: "scenarios", build: scenariosView, needs, kinds: ["compare"] },
        { name: "optimize", build: optimizeView, needs, kinds: ["optimize"] },
      ],
    },
    {
      name: "network",
      sample: networkSample,
      views: [
        { name: "networks", build: networksView, kinds: ["stats"] },
        { name: "immunize", build: immunizeView, kinds: ["immunize"] },
        { name: "spread", build: spreadView, needs, sample: modelSample },
        { name: "network-files", build: networkFilesView, kinds: ["build", "generate"] },
      ],
    },
  ];
  return withEveryCommand(all);
}

/**
 * The server's declarations decide what there is: a command that no view lays out gets a plain
 * one, on the path of the file that it reads.
 * @param {Path[]} all
 */
function withEveryCommand(all) {
  const laidOut = all.flatMap(({ views }) => views).flatMap(({ kinds = [] }) => kinds);
  for (const { kind, options } of session.commands.filter((each) => !laidOut.includes(each.kind))) {
    const reads = (/** @type {string} */ file) =>
      options.some(({ name, required }) => required && name === file);
    const home = reads("network") ? "network" : reads("data") ? "cases" : "explore";
    all
      .find(({ name }) => name === home)
      ?.views.push({
        name: kind,
        build: () => plainView(kind),
        needs: reads("model") ? "values" : undefined,
      });
  }
  return all;
}
