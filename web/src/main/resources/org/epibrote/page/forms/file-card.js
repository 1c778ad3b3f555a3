/** @import { Child } from "../common/dom.js" */
/** @import { DataFile } from "../state/data-files.js" */
/** @import { Sample } from "../state/samples.js" */
import { el, fill, serverMarkup } from "../common/dom.js";
import { changeDetector } from "../common/signal.js";
import { t } from "../common/texts.js";
import { field, offer } from "../parts/fields.js";
import { fileButton } from "../parts/file-input.js";
import { noticeList } from "../parts/notices.js";
import { scrollable } from "../parts/report.js";
import { cases, filesChanged, network, sheet } from "../state/data-files.js";
import { networkSample, sampleLink } from "../state/samples.js";
import { isGiven, readingOptions } from "./declared.js";
import { optionField, revealNamed } from "./option-field.js";

/**
 * The file of cases, how it was read, and how to read it otherwise.
 * @param {Sample} sample
 * @param {boolean} [inFull] Whether to show every column, or only a sentence.
 */
export function casesCard(sample, inFull = false) {
  const report = el("div", { class: "report sheet" });
  const invitation = [t("page.cases.drop"), t("page.cases.formats")];
  const element = fileCard(cases, invitation, sample, [el("h2", {}, t("page.table")), report]);
  sheet.watch((answer) => {
    if (!answer || answer.errors) {
      fill(report, answer && noticeList(answer.errors));
      answer && element.querySelector("details")?.toggleAttribute("open", true);
    } else if (inFull) {
      fill(report, scrollable(serverMarkup(answer.html)));
      report.prepend(...report.querySelectorAll("figure"));
    } else {
      const more = el("a", { href: "#cases" }, t("page.table.in-full"));
      fill(report, el("p", {}, answer.result.read, " ", more));
    }
    revealNamed(element);
  });
  return element;
}

/**
 * The files of contacts, what their rows hold, and a cap on their classes.
 * @param {boolean} [takesOne] Whether the view works on one file, which is then chosen among several.
 */
export function networkCard(takesOne = false) {
  const invitation = [t("page.networks.drop"), t("page.networks.formats")];
  /** @type {HTMLSelectElement} */
  const menu = el("select", {
    change: () => network.file.set(network.several.get()[menu.selectedIndex]),
  });
  const picker = el("div", { class: "option picker" }, field(t("page.networks.in-use"), menu));
  filesChanged.watch(() => {
    const files = network.several.get();
    picker.hidden = !takesOne || files.length === 0;
    offer(
      menu,
      files.map(({ id, name }) => [id, name]),
      network.file.get()?.id,
    );
  });
  return fileCard(network, invitation, networkSample, [picker], ["as", "cap"]);
}

/**
 * @param {DataFile} source
 * @param {string[]} invitation What to drop, and in which formats.
 * @param {Sample} sample
 * @param {Child[]} reading
 * @param {string[]} inView Options that are never folded.
 */
function fileCard(source, [what, formats], sample, reading, inView = []) {
  const options = readingOptions(source.reader, source.name);
  const folded = options.filter(({ name }) => !inView.includes(name));
  const zone = el("div", { class: "drop-zone" });
  const [main, rest] = [el("div", { class: "options" }), el("div", { class: "options" })];
  const details = el("details", {}, el("summary", {}, t("page.table.options")), rest);
  const card = el(
    "section",
    { class: "card", "data-reads": source.name, change: () => source.changed() },
    ...reading,
    main,
    details,
  );
  const element = el("div", { "data-section": true, shown: draw }, zone, card);

  function draw() {
    const names =
      source.several
        .get()
        .map(({ name }) => name)
        .join(", ") || source.fileName();
    const choose = fileButton(
      t(names ? "page.file.other" : "page.file.choose"),
      (files) => source.take(files),
      {
        kind: names ? undefined : "primary",
        multiple: source.takesSeveral(source.reader),
      },
    );
    const invitation = names
      ? [choose]
      : [el("p", { class: "hint" }, formats), choose, sampleLink(sample)];
    fill(zone, el("strong", {}, names ?? what), ...invitation);
    zone.classList.toggle("filled", Boolean(names));
    card.hidden = !names;
    for (const grid of [main, rest]) {
      const own = options.filter((each) => folded.includes(each) === (grid === rest));
      fill(grid, ...own.map((each) => optionField(source.reader, each, source.choice(each))));
    }
    details.open ||= folded.some((each) => isGiven(source.choice(each).get()));
    revealNamed(element);
  }

  const isNew = changeDetector();
  for (const signal of [filesChanged, sheet]) {
    signal.watch(() => isNew([source.file.get(), sheet.value?.result?.columns]) && draw());
  }
  return element;
}
