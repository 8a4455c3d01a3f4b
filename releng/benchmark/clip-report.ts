import {
  CLIP_LINKS,
  CLIPS,
  LINK_CONDITIONS,
  type LinkName,
  PHOTOGRAPHS_CLIP,
  type Targets,
} from "./clips.ts";
import { outcome, show, table } from "./markdown.ts";
import type { SharerName } from "./options.ts";
import type { Lookup, Results } from "./results.ts";

const LAN_SHARE_OF_VNC = 0.5;
const LAN_TIMES_EARLIER = 1.1;
const EXACT_WITHIN_LOSSLESS_TIMES = 1.5;
const DOWNLOAD_SHARE = 1 / 3;
const TITLES = { home: "Home link", thin: "Thin link", lan: "LAN" };

/** Each system's figures for one clip on one link. */
type Systems = Record<SharerName, Lookup>;

function decibels(value: number): string {
  return value === Infinity ? "exact" : `${value.toFixed(1)} dB`;
}

function latencies(figure: Lookup): string {
  const [median, p95] = [figure("latency"), figure("p95")];
  return Number.isNaN(median) ? "" : `${median.toFixed(0)} / ${p95.toFixed(0)} ms`;
}

function summary(figure: Lookup): string {
  if (Number.isNaN(figure("latency"))) {
    return "";
  }
  return [
    latencies(figure),
    decibels(figure("fidelity")),
    `${figure("megabits").toFixed(2)} Mbit/s`,
    `${figure("cpu").toFixed(0)}%`,
  ].join(", ");
}

function ratio(figure: string, own: Lookup, peer: Lookup, bound?: number): string {
  const value = own(figure) / peer(figure);
  if (Number.isNaN(value)) {
    return "";
  }
  const verdict = bound === undefined ? "" : ` (≤ ${bound}) ${outcome(value <= bound)}`;
  return value.toFixed(2) + verdict;
}

function fidelity({ casement, browser }: Systems, allowed?: Targets["fidelity"]): string {
  const own = casement("fidelity");
  if (allowed === "exact") {
    return `${decibels(own)} (exact) ${outcome(own === Infinity)}`;
  }
  const gain = own - browser("fidelity");
  if (Number.isNaN(gain)) {
    return "";
  }
  const shown = own === Infinity ? "exact" : `${gain < 0 ? "" : "+"}${decibels(gain)}`;
  return allowed === undefined ? shown : `${shown} (≥ ${-allowed}) ${outcome(gain >= -allowed)}`;
}

function targetsOf(clip: string): Targets | undefined {
  return (CLIPS as Record<string, Targets>)[clip];
}

function lanTable(clips: [string, Systems][]): string {
  return table(
    ["Clip", "Casement", "Browser", "VNC", "Bytes against VNC"],
    clips.map(([clip, { casement, browser, vnc }]) => [
      clip,
      ...[casement, browser, vnc].map(summary),
      ratio("megabits", casement, vnc, LAN_SHARE_OF_VNC),
    ]),
  );
}

function earlierTable(clips: [string, Systems][]): string {
  return table(
    ["Clip", "Earlier build", "Median", "p95", "Host CPU", "Memory"],
    clips
      .filter(([, { earlier }]) => summary(earlier))
      .map(([clip, { casement, earlier }]) => [
        clip,
        summary(earlier),
        ...["latency", "p95", "cpu", "memory"].map((figure) =>
          ratio(figure, casement, earlier, LAN_TIMES_EARLIER),
        ),
      ]),
  );
}

function linkTable(link: "home" | "thin", clips: [string, Systems][]): string {
  return table(
    ["Clip", "Casement", "Browser", "Median", "p95", "Fidelity", "Bytes"],
    clips.map(([clip, systems]) => {
      const { casement, browser } = systems;
      const targets = targetsOf(clip);
      return [
        clip,
        ...[casement, browser].map(summary),
        ratio("latency", casement, browser, targets?.latency),
        ratio("p95", casement, browser, targets?.p95),
        fidelity(systems, targets?.fidelity),
        ratio("megabits", casement, browser, targets?.megabits[link]),
      ];
    }),
  );
}

function exactnessRows(link: "home" | "thin", [clip, { casement }]: [string, Systems]): string[][] {
  if (targetsOf(clip)?.exactByNextPage) {
    const [exact, all] = [casement("exactPages"), casement("pages")];
    const label = `${clip}: pages that are exact by the next page`;
    return [[label, `${exact} of ${all}`, "all", outcome(exact === all)]];
  }
  if (clip === PHOTOGRAPHS_CLIP) {
    const [time, kilobytes] = [casement("firstExact"), casement("firstKilobytes")];
    const bound = (EXACT_WITHIN_LOSSLESS_TIMES * 8 * kilobytes) / CLIP_LINKS[link].megabits;
    const label = `A page of photographs, ${show(kilobytes, " KB")} as PNG: until exact`;
    return [[label, show(time, " ms"), `≤ ${show(bound, " ms")}`, outcome(time <= bound)]];
  }
  return [];
}

function clipsOn(link: string, { names, lookup }: Results): [string, Systems][] {
  const prefix = `casement.${link}.`;
  return [...names]
    .filter((name) => name.startsWith(prefix))
    .map((name): [string, Systems] => {
      const clip = name.slice(prefix.length);
      const of = (system: string) => (figure: string) =>
        lookup(`${system}.${link}.${clip}.${figure}`);
      return [
        clip,
        {
          casement: of("casement"),
          earlier: of("earlier"),
          browser: of("browser"),
          vnc: of("vnc"),
        },
      ];
    });
}

function section(link: LinkName, results: Results): string {
  const clips = clipsOn(link, results);
  if (clips.length === 0) {
    return "";
  }
  if (link === "lan") {
    return `### ${TITLES[link]}\n\n${lanTable(clips)}\n${earlierTable(clips)}`;
  }
  const exactness = table(
    ["At rest", "Casement", "Target", ""],
    clips.flatMap((clip) => exactnessRows(link, clip)),
  );
  return `### ${TITLES[link]}\n\n${linkTable(link, clips)}\n${exactness}`;
}

/** The link's bytes include a download's, so beside one only the latency is shown. */
function conditionsSection(results: Results): string {
  const rows = Object.entries(LINK_CONDITIONS).flatMap(([name, { title, link }]) =>
    clipsOn(name, results).map(([clip, { casement, earlier }]) => {
      const share = casement("download") / link.megabits;
      if (Number.isNaN(share)) {
        return [title, clip, summary(casement), summary(earlier), ""];
      }
      const kept = `${show(100 * share, "%")} (≥ 33%) ${outcome(share >= DOWNLOAD_SHARE)}`;
      return [title, clip, latencies(casement), latencies(earlier), kept];
    }),
  );
  const head = ["Home link", "Clip", "Casement", "Earlier build", "The download keeps"];
  return rows.length > 0 ? `### Other routes and traffic\n\n${table(head, rows)}` : "";
}

/** The clips' figures for each link, with their ratios to the peers' and their targets. */
export function clipReport(results: Results): string {
  const links = (Object.keys(CLIP_LINKS) as LinkName[]).map((link) => section(link, results));
  return [...links, conditionsSection(results)].join("\n");
}
