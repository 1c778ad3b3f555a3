/** @import { Earlier } from "../state/history.js" */
import { el, fill } from "../common/dom.js";
import { t } from "../common/texts.js";
import { button, symbolButton } from "../parts/fields.js";
import { earlierWork, removeEarlier } from "../state/history.js";
import { replaceStudy } from "../state/study-file.js";
import { open } from "../state/work.js";

/** The work that made way for other work, to open again or to remove. */
export function earlierList() {
  const element = el("div", { class: "actions earlier", "data-section": true, shown: draw });

  function draw() {
    const entries = earlierWork().map((each) => {
      const remove = () => {
        if (confirm(t("page.gallery.forget", summary(each)))) {
          removeEarlier(each);
          draw();
        }
      };
      return el(
        "span",
        {},
        button(summary(each), () => reopen(each), "quiet"),
        symbolButton("×", t("page.remove", summary(each)), remove),
      );
    });
    fill(
      element,
      entries.length > 0 && el("span", { class: "hint" }, t("page.gallery.earlier")),
      ...entries,
    );
  }

  return element;
}

/** @param {Earlier} earlier */
function reopen(earlier) {
  const { groups, ...model } = earlier;
  if (groups?.cases) {
    replaceStudy(earlier, model.text ? "simulate" : "start");
  } else {
    location.hash = "simulate";
    open(model, undefined, groups?.choices);
  }
}

/** @param {Earlier} work */
function summary({ name, text, settings, groups = {} }) {
  const values = Object.entries(settings).map(([parameter, value]) => `${parameter} = ${value}`);
  const files = Object.values(groups).flatMap(
    (group) => /** @type {{file?: {name: string}}} */ (group).file?.name ?? [],
  );
  return [...(text ? [`${name}.epi`] : []), ...files, ...values.slice(0, 2)].join(" · ");
}
