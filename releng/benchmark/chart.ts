// The README's chart of the headline figures, as SVG.
import type { Lookup } from "./results.ts";

interface Panel {
  title: string;
  figure: string;
  format(value: number): string;
  /** Each row's measurement, and its label. */
  rows: Record<string, string>;
}

const SYSTEMS = { casement: "Casement", browser: "Browser sharing", vnc: "VNC" };

const HOME_CLIPS = {
  "home.web": "Scrolling a web page",
  "home.switch": "Switching windows",
  "home.gallery": "Scrolling photographs",
  "home.film": "A film",
};

const milliseconds = (value: number) => `${value.toFixed(0)} ms`;

const PANELS: Panel[][] = [
  [
    {
      title: "Median latency on a home link",
      figure: "latency",
      format: milliseconds,
      rows: HOME_CLIPS,
    },
    {
      title: "Traffic on a home link",
      figure: "megabits",
      format: (value) => `${value.toFixed(2)} Mbit/s`,
      rows: HOME_CLIPS,
    },
  ],
  [
    {
      title: "Median latency on a LAN",
      figure: "latency",
      format: milliseconds,
      rows: { typing: "Typing", scroll: "Scrolling code" },
    },
    {
      title: "Host CPU on a LAN",
      figure: "cpu",
      format: (value) => `${value.toFixed(value < 10 ? 1 : 0)}%`,
      rows: { idle: "A still screen", scroll: "Scrolling code" },
    },
  ],
];

const MARGIN = 20;
const PANEL_WIDTH = 420;
const LABEL_WIDTH = 156;
const LONGEST_BAR = 160;
const BAR_PITCH = 17;
const WIDTH = 2 * MARGIN + 2 * PANEL_WIDTH;

// The chart has a background of its own, so it is legible where a page's theme is not the system's.
const STYLE = `<style>
text { font: 13px system-ui, sans-serif; fill: #1b2330 }
.title { font-size: 15px; font-weight: 600 }
.card { fill: #fff; stroke: #c5ccd8 }
.casement { fill: #2563c9 }
.browser { fill: #98a2b3 }
.vnc { fill: #d9a020 }
@media (prefers-color-scheme: dark) {
  text { fill: #e9edf3 }
  .card { fill: #161b22; stroke: #48515f }
  .casement { fill: #5c9bff }
  .browser { fill: #768194 }
}
</style>`;

const text = (x: number, y: number, words: string, kind = "label") =>
  `<text class="${kind}" x="${x}" y="${y}">${words}</text>`;

const bar = (x: number, y: number, width: number, system: string) =>
  `<rect class="${system}" x="${x}" y="${y}" width="${width}" height="13" rx="2"/>`;

/** Draws the rows that were measured, on one scale from zero. */
function drawPanel({ title, figure, format, rows }: Panel, lookup: Lookup, x: number, top: number) {
  const measured = Object.entries(rows)
    .map(([name, label]) => ({
      label,
      bars: Object.keys(SYSTEMS)
        .map((system) => ({ system, value: lookup(`${system}.${name}.${figure}`) }))
        .filter(({ value }) => Number.isFinite(value)),
    }))
    .filter(({ bars }) => bars.length > 0);
  if (measured.length === 0) {
    return { shapes: [], bottom: top };
  }
  const largest = Math.max(...measured.flatMap(({ bars }) => bars.map(({ value }) => value))) || 1;
  const shapes = [text(x, top + 26, title, "title")];
  let y = top + 40;
  for (const { label, bars } of measured) {
    shapes.push(text(x, y + (bars.length * BAR_PITCH) / 2 + 3, label));
    for (const { system, value } of bars) {
      const width = Math.max(1, Math.round((LONGEST_BAR * value) / largest));
      shapes.push(
        bar(x + LABEL_WIDTH, y, width, system),
        text(x + LABEL_WIDTH + width + 6, y + 11, format(value), "value"),
      );
      y += BAR_PITCH;
    }
    y += 10;
  }
  return { shapes, bottom: y };
}

/** Throws if the results have none of the headline figures. */
export function chart(lookup: Lookup): string {
  const shapes: string[] = [];
  let top = 40;
  for (const row of PANELS) {
    const drawn = row.map((panel, i) => drawPanel(panel, lookup, MARGIN + i * PANEL_WIDTH, top));
    shapes.push(...drawn.flatMap((panel) => panel.shapes));
    top = Math.max(...drawn.map(({ bottom }) => bottom));
  }
  if (shapes.length === 0) {
    throw new Error("There is nothing to chart. Measure the parts home, idle, typing and scroll.");
  }
  const legend = Object.entries(SYSTEMS).flatMap(([system, name], i) => [
    bar(MARGIN + i * LABEL_WIDTH, 20, 13, system),
    text(MARGIN + i * LABEL_WIDTH + 20, 31, name),
  ]);
  const height = top + 10;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img">`,
    "<title>Casement beside browser sharing and VNC</title>",
    STYLE,
    `<rect class="card" x="0.5" y="0.5" width="${WIDTH - 1}" height="${height - 1}" rx="10"/>`,
    ...legend,
    text(WIDTH - 140, 31, "Shorter is better"),
    ...shapes,
    "</svg>\n",
  ].join("\n");
}
