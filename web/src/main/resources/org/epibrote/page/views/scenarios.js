import { el } from "../common/dom.js";
import { t } from "../common/texts.js";
import { decisionList } from "../decisions/decision-list.js";
import { CommandSection } from "../forms/command-section.js";
import { command, kept } from "../forms/declared.js";
import { optionField } from "../forms/option-field.js";
import { run } from "../state/live.js";
import { revisedText } from "../state/model-files.js";
import { model, modelText } from "../state/work.js";
import { titledView } from "./commands.js";

export function scenariosView() {
  const others = kept("compared models", "choices", []);
  const hasScenarios = () => run.value?.outline.scenarios.length !== 0;
  const none = el("p", { class: "notice note" }, t("page.scenarios.none"));
  const declared = command("compare").options.filter(({ name }) => name === "model");
  const section = new CommandSection({
    kind: "compare",
    key: "scenarios",
    first: ["measure", "cost", "effect"],
    folded: ["scenarios", "method", "worth", "cases"],
    unasked: hasScenarios,
    more: () => declared.map((option) => optionField("compare", option, others)),
    async complete(body) {
      const files = [others.get()].flat();
      // The sliders' names may be unknown to the other models, so they go into this one's text.
      return files.length === 0
        ? { ...body, model: { ...model(), scenario: "" } }
        : { ...body, model: [{ ...modelText(), text: await revisedText() }, ...files] };
    },
  });
  run.watch(() => none.toggleAttribute("hidden", hasScenarios()));
  return titledView("scenarios", null, decisionList(true), none, section);
}
