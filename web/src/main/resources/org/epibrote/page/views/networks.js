import { stem } from "../common/files.js";
import { t } from "../common/texts.js";
import { CommandSection } from "../forms/command-section.js";
import { networkCard } from "../forms/file-card.js";
import { fileDownload } from "../parts/report.js";
import { network } from "../state/data-files.js";
import { headed, titledView } from "./commands.js";

const group = "networks";

export function networksView() {
  const section = new CommandSection({
    kind: "stats",
    group,
    first: ["days"],
    folded: ["exact", "duration"],
    unasked: () => true,
  });
  return titledView("networks", network, networkCard(), section);
}

export function immunizeView() {
  const section = new CommandSection({
    kind: "immunize",
    group,
    first: ["r0", "days", "coverage", "efficacy", "uptake"],
    folded: ["beta", "strategy", "runs", "duration"],
    unasked: () => true,
    actions: (output) =>
      fileDownload(t("page.networks.list"), output, "priorities.csv", stem(network.fileName())),
  });
  return titledView("immunize", network, networkCard(), section);
}

export function networkFilesView() {
  const usual = () => ({ kind: "enrolment", target: "network.graphml" });
  const build = new CommandSection({ kind: "build", group, usual });
  const generate = new CommandSection({
    kind: "generate",
    group,
    usual,
    required: ["seed"],
    folded: ["rewire", "exponent"],
  });
  return titledView("network-files", network, networkCard(true), headed(build), headed(generate));
}
