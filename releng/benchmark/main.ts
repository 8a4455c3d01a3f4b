import { join } from "node:path";
import { chart } from "./chart.ts";
import { clipReport } from "./clip-report.ts";
import { isMeasuredOn, playClips } from "./clip-scenario.ts";
import { codecs } from "./codecs.ts";
import { fiftyViewers, roster, throughJanus } from "./crowds.ts";
import { besideFiles, filesReport } from "./files.ts";
import { levels, outages, sleep } from "./network.ts";
import { CACHE, readOptions, type ScenarioName } from "./options.ts";
import { proxyReport, throughProxy } from "./proxy.ts";
import { relay } from "./relay.ts";
import { report } from "./report.ts";
import { Results } from "./results.ts";
import { scaledReport, scaledViewer } from "./scaled.ts";
import {
  type AddResult,
  admission,
  audience,
  largeScreen,
  sideBySide,
  starting,
  thinLink,
} from "./scenarios.ts";
import { soak } from "./soak.ts";
import { soundAndPicture, syncReport } from "./sync.ts";
import { onWayland } from "./wayland.ts";
import { WORKLOADS } from "./workloads.ts";

type Scenario = (addResult: AddResult, clipFolder: string) => Promise<void>;

const SCENARIOS: Record<ScenarioName, Scenario> = {
  audience,
  large: largeScreen,
  "thin-painted": thinLink,
  proxy: throughProxy,
  sync: soundAndPicture,
  files: besideFiles,
  start: starting,
  admission,
  codecs,
  levels,
  outages,
  sleep,
  fifty: fiftyViewers,
  janus: throughJanus,
  roster,
  relay,
  soak,
};

async function measure(args: string[]): Promise<Results> {
  const { runs, sharers, parts, clipParts, clipFolder, resultsFile } = readOptions(args);
  const file = resultsFile ?? join(CACHE, "results", `${new Date().toISOString()}.jsonl`);
  console.error(`== The raw figures go to ${file}`);
  const results = new Results();
  const addResult: AddResult = (name, figures) => {
    const shown = Object.entries(figures).map(([key, value]) => `${key} ${value.toFixed(1)}`);
    console.error(name.padEnd(24), shown.join("  "));
    results.record(file, name, figures);
  };

  // Each run takes the systems in turn, so that a drift in the machine's speed affects all alike.
  for (let run = 1; run <= runs; run++) {
    console.error(`== Run ${run} of ${runs}`);
    for (const part of clipParts) {
      for (const name of sharers.filter((each) => isMeasuredOn(part.link, each))) {
        await playClips(name, part, clipFolder, addResult);
      }
    }
    for (const name of parts.some((part) => part in WORKLOADS) ? sharers : []) {
      await sideBySide(name, parts, addResult);
    }
    for (const name of parts.includes("wayland") ? sharers.filter((each) => each !== "vnc") : []) {
      await onWayland(name, addResult);
    }
    for (const name of parts.includes("scaled") ? sharers : []) {
      if (name === "earlier" || name === "casement") {
        await scaledViewer(name, addResult);
      }
    }
    for (const [name, scenario] of Object.entries(SCENARIOS)) {
      if (parts.includes(name) && (name !== "soak" || run === 1)) {
        await scenario(addResult, clipFolder);
      }
    }
  }
  return results;
}

function printChart(files: string[]): void {
  try {
    process.stdout.write(chart(Results.read(files).lookup));
  } catch (error) {
    console.error((error as Error).message);
    process.exit(1);
  }
}

function printReport(results: Results): void {
  const parts = [proxyReport, syncReport, filesReport, report, scaledReport].map((part) =>
    part(results.lookup),
  );
  const text = [clipReport(results), ...parts].join("\n");
  console.log(text.replace(/\n{3,}/g, "\n\n").trim());
}

const args = process.argv.slice(2);
if (args[0] === "chart") {
  printChart(args.slice(1));
} else {
  printReport(args[0] === "report" ? Results.read(args.slice(1)) : await measure(args));
}
process.exit(0);
