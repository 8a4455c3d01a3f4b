// This module loads nothing of the rig, so that a mistake in the arguments is reported at once.
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import {
  CLIP_LINKS,
  CLIPS,
  type ConditionName,
  isCondition,
  LINK_CONDITIONS,
  type LinkName,
} from "./clips.ts";

export const CACHE = process.env.CASEMENT_BENCH_CACHE ?? "";
export const EARLIER_BUILD = process.env.CASEMENT_EARLIER ?? "";

const SHARER_NAMES = ["browser", "vnc", "earlier", "casement"] as const;
const WORKLOAD_NAMES = ["idle", "typing", "page", "scroll", "film", "grain"] as const;
const SCENARIO_NAMES = [
  "audience",
  "large",
  "thin-painted",
  "proxy",
  "sync",
  "files",
  "start",
  "admission",
  "codecs",
  "levels",
  "outages",
  "sleep",
  "fifty",
  "janus",
  "roster",
  "relay",
  "soak",
] as const;
export type SharerName = (typeof SHARER_NAMES)[number];
export type WorkloadName = (typeof WORKLOAD_NAMES)[number];
export type ScenarioName = (typeof SCENARIO_NAMES)[number];

const OTHER_PARTS: string[] = [...WORKLOAD_NAMES, "wayland", "scaled", ...SCENARIO_NAMES];
const LINKS = [...Object.keys(CLIP_LINKS), ...Object.keys(LINK_CONDITIONS)];
const USAGE = `Usage: releng/bench [OPTION…] [PART…]          measure, and print the report
       releng/bench report FILE…               print the report from files of raw figures
       releng/bench chart FILE…                print the headline figures in them as an SVG chart
       releng/bench record [--clips DIR]       record the clips that are missing
       releng/bench replay [--clips DIR] ARG…  play clips offline, over a simulated link
  --runs N        take the median of N runs (default 3)
  --sharers LIST  any of ${SHARER_NAMES.join()} (default: all but earlier), where
                  earlier is the build whose start script CASEMENT_EARLIER names
  --alone         the same as --sharers casement
  --clips DIR     the folder of recordings (default ${join(CACHE, "clips")})
  --results FILE  append the raw figures to this file
  PART            LINK, LINK:CLIP,CLIP… or another part (default: all)
  LINK            ${LINKS.join(", ")}
  CLIP            ${Object.keys(CLIPS).join(", ")},
                  or another recording in the folder
  other parts     ${OTHER_PARTS.join(", ")}`;

/** The clips to play over one link. */
export interface ClipPart {
  link: LinkName | ConditionName;
  clips: string[];
}

function clipPart(part: string, folder: string): ClipPart {
  const [link = "", names] = part.split(":");
  if (!LINKS.includes(link)) {
    throw new Error(`There is no part "${link}".`);
  }
  const clips =
    names?.split(",") ?? (isCondition(link) ? LINK_CONDITIONS[link].clips : Object.keys(CLIPS));
  for (const clip of clips) {
    if (!Object.hasOwn(CLIPS, clip) && !(clip && existsSync(join(folder, clip)))) {
      throw new Error(`There is no clip "${clip}" in ${folder}.`);
    }
  }
  return { link: link as ClipPart["link"], clips };
}

function sharers(list: string): SharerName[] {
  return list.split(",").map((wanted) => {
    const name = SHARER_NAMES.find((each) => each === wanted);
    if (!name) {
      throw new Error(`There is no sharer "${wanted}".`);
    }
    if (name === "earlier" && !existsSync(EARLIER_BUILD)) {
      throw new Error("Set CASEMENT_EARLIER to the start script of the earlier build.");
    }
    return name;
  });
}

function parse(args: string[]) {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      runs: { type: "string", default: "3" },
      sharers: { type: "string", default: "browser,vnc,casement" },
      alone: { type: "boolean" },
      clips: { type: "string", default: join(CACHE, "clips") },
      results: { type: "string" },
    },
  });
  if (!(Number(values.runs) >= 1)) {
    throw new Error("--runs needs a number of 1 or more.");
  }
  const clipFolder = resolve(values.clips);
  const parts = positionals.length > 0 ? positionals : [...LINKS, ...OTHER_PARTS];
  return {
    runs: Number(values.runs),
    sharers: sharers(values.alone ? "casement" : values.sharers),
    resultsFile: values.results,
    clipFolder,
    parts: parts.filter((part) => OTHER_PARTS.includes(part)),
    clipParts: parts
      .filter((part) => !OTHER_PARTS.includes(part))
      .map((part) => clipPart(part, clipFolder)),
  };
}

/** Ends the process after `--help` or a mistake. */
export function readOptions(args: string[]): ReturnType<typeof parse> {
  if (args.includes("--help")) {
    console.error(USAGE);
    return process.exit(0);
  }
  try {
    return parse(args);
  } catch (error) {
    console.error(`${(error as Error).message}\n${USAGE}`);
    return process.exit(2);
  }
}
