import { CODECS } from "./codecs.ts";
import { outcome, show, table } from "./markdown.ts";
import { LINKS } from "./network.ts";
import type { Lookup } from "./results.ts";

/**
 * An upper or lower bound for a figure. With `of`, the bound is a multiple of that other figure.
 */
type Target = [sign: "≤" | "≥", bound: number, of?: string];
type Row = [label: string, figure: string, unit: string, target?: Target];

function filmRows(label: string, key: string): Row[] {
  return [
    [`${label}: frames a second`, `${key}.fps`, "", ["≥", 0.95, "browser"]],
    [`${label}: median latency`, `${key}.latency`, " ms", ["≤", 1, "browser"]],
    [`${label}: Mbit/s`, `${key}.megabits`, "", ["≤", 0.25, "vnc"]],
    [`${label}: host CPU`, `${key}.cpu`, "%", ["≤", 0.8, "browser"]],
    [`${label}: exact after it stops`, `${key}.exact`, " ms", ["≤", 300]],
  ];
}

function audienceRows(label: string, key: string): Row[] {
  return [
    [`${label}, 1 viewer: host CPU`, `${key}1.cpu`, "%"],
    [`${label}, 4 viewers: host CPU`, `${key}4.cpu`, "%"],
    [`${label}, 8 viewers: host CPU`, `${key}8.cpu`, "%", ["≤", 2, `casement.${key}1.cpu`]],
  ];
}

const ROWS: Row[] = [
  ["Idle: host CPU", "idle.cpu", "%", ["≤", 0.05, "browser"]],
  ["Typing: median latency", "typing.latency", " ms", ["≤", 1, "vnc"]],
  ["Page: first picture", "page.first", " ms", ["≤", 0.7, "vnc"]],
  ["Page: fidelity after 2 s", "page.fidelity", " dB"],
  ["Page: every pixel identical", "page.exact", " ms", ["≤", 1, "vnc.page.first"]],
  ["Scroll: frames a second", "scroll.fps", "", ["≥", 1, "browser"]],
  ["Scroll: median latency", "scroll.latency", " ms", ["≤", 0.5, "browser"]],
  ["Scroll: Mbit/s", "scroll.megabits", "", ["≤", 0.5, "browser"]],
  ["Scroll: host CPU", "scroll.cpu", "%", ["≤", 0.5, "browser"]],
  ...filmRows("Film", "film"),
  ...filmRows("Film, live grain", "grain"),
  ["Host memory", "host.memory", " MB", ["≤", 0.6, "browser"]],
  ...audienceRows("Typing", "typing"),
  ...audienceRows("Scroll", "scroll"),
  ["Scroll, 8 viewers: frames a second", "scroll8.fps", ""],
  ["Typing on a 3840x2160 screen: host CPU", "largeTyping.cpu", "%"],
  ["Scroll on a 3840x2160 screen: host CPU", "largeScroll.cpu", "%"],
  ["Thin link, typing: p95", "thinTyping.p95", " ms", ["≤", 300]],
  ["Thin link, page: slowest to be exact", "thinPage.slowestExact", " ms", ["≤", 2000]],
  ["Thin link, scroll: frames a second", "thinScroll.fps", ""],
  ["Thin link, scroll: median latency", "thinScroll.latency", " ms"],
  ["Thin link, scroll: growth of delay", "thinScroll.growth", " ms", ["≤", 100]],
  ["Thin link, live grain: median latency", "thinGrain.latency", " ms"],
  ["Thin link, live grain: growth of delay", "thinGrain.growth", " ms", ["≤", 100]],
  ["10% loss: until level 2 or less", "loss.falls", " ms", ["≤", 5000]],
  ["10% loss ends: until level 5", "loss.recovers", " ms", ["≤", 15_000]],
  ["Picture back after a 30 s blackout", "back.blackout", " ms", ["≤", 3000]],
  ["Picture back after a change of address", "back.address", " ms", ["≤", 3000]],
  ["Picture back after a reload", "back.reload", " ms", ["≤", 3000]],
  ["Picture back after ten minutes asleep", "back.asleep", " ms", ["≤", 3000]],
  ["Signaling back after a relay's restart", "back.relay", " ms", ["≤", 3000]],
  ["Admission to first picture", "admission.first", " ms", ["≤", 1000]],
  ["`share` to `ready`, first start", "share.first", " ms", ["≤", 2000]],
  ["`share` to `ready`, later starts", "share.later", " ms", ["≤", 2000]],
  ["Workbench window, first start", "workbench.first", " ms", ["≤", 4000]],
  ["Workbench window, later starts", "workbench.later", " ms", ["≤", 4000]],
];

const WAYLAND_ROWS: Row[] = [
  ["Wayland, idle: host CPU", "waylandIdle.cpu", "%", ["≤", 5]],
  ...["Typing", "Scroll"].flatMap((name): Row[] => {
    const [label, key] = [`Wayland, ${name.toLowerCase()}`, `wayland${name}`];
    return [
      [`${label}: median latency`, `${key}.latency`, " ms", ["≤", 0.5, "browser"]],
      [`${label}: p95`, `${key}.p95`, " ms"],
      [`${label}: frames a second`, `${key}.fps`, ""],
      [`${label}: Mbit/s`, `${key}.megabits`, ""],
      [`${label}: host CPU`, `${key}.cpu`, "%"],
      [`${label}: the desktop's CPU`, `${key}.desktopCpu`, "%"],
    ];
  }),
];

const CROWD_ROWS: Row[] = [
  ["Direct, typing, 50 viewers: host CPU", "typing50.cpu", "%", ["≤", 50]],
  ["Direct, typing, 50 viewers: median latency", "typing50.latency", " ms"],
  ["Janus, 1 viewer: host CPU", "janus1.cpu", "%"],
  ["Janus, 25 viewers: host CPU", "janus25.cpu", "%", ["≤", 1.2, "casement.janus1.cpu"]],
  ["Janus, 1 viewer: host's upload", "janus1.upload", " Mbit/s"],
  [
    "Janus, 25 viewers: host's upload",
    "janus25.upload",
    " Mbit/s",
    ["≤", 1.2, "casement.janus1.upload"],
  ],
  ["Janus, 1 viewer: frames a second", "janus1.fps", ""],
  ["Janus, 25 viewers: frames a second", "janus25.fps", "", ["≥", 0.9, "casement.janus1.fps"]],
  ["Janus, 1 viewer: median latency", "janus1.latency", " ms"],
  ["Janus, 25 viewers: median latency", "janus25.latency", " ms"],
  ["Janus, while 24 viewers arrive: frames a second", "arrival.fps", ""],
  ["Janus, while 24 viewers arrive: longest wait for a frame", "arrival.freeze", " ms"],
  ["Janus, 1 viewer: Janus's CPU", "janus1.server", "%"],
  ["Janus, 25 viewers: Janus's CPU", "janus25.server", "%"],
  ["Frozen picture on switching to Janus", "freeze.toJanus", " ms", ["≤", 2000]],
  ["Frozen picture on switching to direct", "freeze.toDirect", " ms", ["≤", 2000]],
  ...[50, 500].flatMap((size): Row[] => [
    [`Roster of ${size}: \`admit all\``, `roster${size}.admit`, " ms"],
    [`Roster of ${size}: sent to each guest`, `roster${size}.kilobytes`, " KB"],
    [`Roster of ${size}: host CPU at rest`, `roster${size}.cpu`, "%"],
  ]),
  ...[
    ["Relay, 500 connections", "relay500"],
    ["Relay, 5,000 connections", "relay5000"],
    ["Two relays and a broker, 5,000", "cluster5000"],
  ].flatMap(([label, key]): Row[] => [
    [`${label}: forwarding, p99`, `${key}.p99`, " ms", ["≤", 50]],
    [`${label}: memory of a node`, `${key}.memory`, " MB", ["≤", 512]],
    [`${label}: CPU`, `${key}.cpu`, "%"],
  ]),
  ["Two relays and a broker, 5,000: the broker's CPU", "cluster5000.broker", "%"],
];

const SOAK_ROWS: Row[] = [
  ["Soak: growth of threads", "soak.threads", "", ["≤", 5]],
  ["Soak: growth of descriptors", "soak.descriptors", "", ["≤", 5]],
  ["Soak: growth of memory", "soak.memory", " MB"],
  ["Soak: the same, less 0.15 MB a connection", "soak.unexplained", " MB", ["≤", 10]],
];

const PEERS: Record<string, string> = {
  browser: "browser",
  vnc: "VNC",
  "vnc.page.first": "VNC's first",
};

function verdict([, figure, unit, target]: Row, lookup: Lookup): string[] {
  if (!target) {
    return ["", "", ""];
  }
  const [sign, bound, of] = target;
  const base = of ? lookup(of.includes(".") ? of : `${of}.${figure}`) : 1;
  const value = lookup(`casement.${figure}`) / base;
  const met = sign === "≤" ? value <= bound : value >= bound;
  const goal = of ? `${sign} ${bound} × ${PEERS[of] ?? "1 viewer"}` : `${sign} ${bound}${unit}`;
  return Number.isNaN(value) ? ["", goal, ""] : [of ? value.toFixed(2) : "", goal, outcome(met)];
}

export function report(lookup: Lookup): string {
  const measured = [...ROWS, ...WAYLAND_ROWS, ...CROWD_ROWS, ...SOAK_ROWS]
    .filter(([, figure]) => !Number.isNaN(lookup(`casement.${figure}`)))
    .map((row) => [
      row[0],
      ...["browser", "vnc", "casement"].map((name) => show(lookup(`${name}.${row[1]}`), row[2])),
      ...verdict(row, lookup),
    ]);
  const compared = Object.keys(CODECS)
    .filter((name) => !Number.isNaN(lookup(`codec.${name}.encode`)))
    .map((name) => [
      name.replace(/\d/, ", level $&"),
      show(lookup(`codec.${name}.kilobytes`), " KB"),
      ...["encode", "decode"].map((step) => show(lookup(`codec.${name}.${step}`), " ms")),
    ]);
  const levels = Object.keys(LINKS)
    .map((name) => [
      name,
      ...["still", "film"].map((content) => String(lookup(`level.${name}.${content}`))),
    ])
    .filter(([, still]) => still !== "NaN");
  return [
    table(["Link", "Still page", "Film"], levels),
    table(["", "Browser", "VNC", "Casement", "Ratio", "Target", ""], measured),
    table(["A page of code", "Size", "Compress", "Decompress in Chromium"], compared),
  ].join("\n");
}
