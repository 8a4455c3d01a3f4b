import { parseArgs } from "node:util";
import { codecs } from "./codecs.ts";
import { fiftyViewers, roster, throughJanus } from "./crowds.ts";
import { median } from "./meters.ts";
import { levels, outages, sleep } from "./network.ts";
import { relay } from "./relay.ts";
import { report } from "./report.ts";
import {
  type AddResult,
  admission,
  audience,
  largeScreen,
  sideBySide,
  starting,
  thinLink,
} from "./scenarios.ts";
import { SHARERS, type SharerName } from "./sharers.ts";
import { soak } from "./soak.ts";
import { WORKLOADS } from "./workloads.ts";

const SCENARIOS = {
  audience,
  large: largeScreen,
  thin: thinLink,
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
const PARTS = [...Object.keys(WORKLOADS), ...Object.keys(SCENARIOS)];
const USAGE = `Usage: releng/bench [--runs N] [--alone] [PART…]
  --runs N  take the median of N runs (default 3)
  --alone   leave the peers out
  PART      ${PARTS.join(", ")} (default: all)`;

function readArguments() {
  try {
    const { values, positionals } = parseArgs({
      allowPositionals: true,
      options: {
        runs: { type: "string", default: "3" },
        alone: { type: "boolean" },
        help: { type: "boolean" },
      },
    });
    if (
      !values.help &&
      Number(values.runs) >= 1 &&
      positionals.every((part) => PARTS.includes(part))
    ) {
      return {
        runs: Number(values.runs),
        alone: values.alone,
        parts: positionals.length > 0 ? positionals : PARTS,
      };
    }
  } catch (error) {
    console.error((error as Error).message);
  }
  console.error(USAGE);
  return process.exit(process.argv.includes("--help") ? 0 : 2);
}

const { runs, alone, parts } = readArguments();
const results = new Map<string, number[]>();
const addResult: AddResult = (name, figures) => {
  const entries = Object.entries(figures);
  console.error(
    name.padEnd(22),
    entries.map(([key, value]) => `${key} ${value.toFixed(1)}`).join("  "),
  );
  for (const [key, value] of entries) {
    results.set(`${name}.${key}`, [...(results.get(`${name}.${key}`) ?? []), value]);
  }
};

// Each run takes the systems in turn, so that a drift in the machine's speed affects all alike.
for (let run = 1; run <= runs; run++) {
  console.error(`== Run ${run} of ${runs}`);
  for (const name of Object.keys(SHARERS) as SharerName[]) {
    if (parts.some((part) => part in WORKLOADS) && (name === "casement" || !alone)) {
      await sideBySide(name, parts, addResult);
    }
  }
  for (const [name, scenario] of Object.entries(SCENARIOS)) {
    if (parts.includes(name) && (name !== "soak" || run === 1)) {
      await scenario(addResult);
    }
  }
}
console.log(report((name) => median(results.get(name) ?? [])));
process.exit(0);
