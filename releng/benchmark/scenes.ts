// What each clip shows. The documents and the film come from Debian's documentation packages.
import { readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "../rig/processes.ts";
import type { ClipName } from "./clips.ts";
import type { Desktop } from "./desktop.ts";

/** Opens the programs, and returns the xdotool commands to run during the recording. */
type Scene = (desktop: Desktop) => Promise<string[]>;

const DOCS = "/usr/share/doc";
const INSTALLATION_PAGE = `${DOCS}/debian-handbook/html/en-US/sect.installation-steps.html`;
const DESKTOPS_PAGE = `${DOCS}/debian-handbook/html/en-US/sect.graphical-desktops.html`;
const MANUAL_PAGE = `${DOCS}/python3/html/library/argparse.html`;
const PDF = `${DOCS}/gnuplot/gnuplot.pdf`;
const PICTURES = `${DOCS}/opencv-doc/opencv4/html`;
const FILM = `${DOCS}/opencv-doc/examples/data/Megamind.avi`;

const sourceFile = () =>
  run(["/usr/bin/python3", "-c", "import argparse; print(argparse.__file__)"]);
const editor = () => ["geany", "--new-instance", sourceFile()];

function times(count: number, ...commands: string[]): string[] {
  return Array.from({ length: count }, () => commands).flat();
}

/** Turns the wheel down in five bursts, and part of the way back in two. */
async function scrollThrough(desktop: Desktop, page: string): Promise<string[]> {
  await desktop.browse(page);
  const burst = (button: number, clicks: number) =>
    `click --repeat ${clicks} --delay 70 ${button} sleep 0.6`;
  return ["mousemove 1500 700", ...times(5, burst(5, 6)), ...times(2, burst(4, 8))];
}

function writePage({ home }: Desktop, title: string, body: string): string {
  const file = join(home, `${title}.html`);
  writeFileSync(file, `<title>${title}</title>${body}`);
  return file;
}

function galleryPage(desktop: Desktop): string {
  const figures = readdirSync(PICTURES)
    .filter((name) => name.endsWith(".jpg") && statSync(join(PICTURES, name)).size > 50_000)
    .sort()
    .map((name) => `<img height="300" src="${join(PICTURES, name)}"> ${name}`);
  return writePage(desktop, "Gallery", figures.join(" "));
}

/** A polar bar chart, whose slanted, anti-aliased edges all change in every frame. */
function chartPage(desktop: Desktop): string {
  const count = 24;
  const bars = Array.from({ length: count }, (_, bar) => {
    const turn = bar / count;
    const length = Math.round(270 + 130 * Math.sin(2.4 * bar));
    const colour = `hsl(${turn}turn 65% 48%)`;
    return `<i style="width: ${length}px; rotate: ${turn}turn; background: ${colour}"></i>`;
  });
  const style = `<style>
    @keyframes spin { to { --angle: 1turn } }
    @property --angle { syntax: "<angle>"; inherits: false; initial-value: 0turn }
    main { position: fixed; inset: 50%; rotate: var(--angle); animation: spin 12s linear infinite }
    i { position: absolute; inset: -9px 40px; height: 18px; transform-origin: -40px 50% }
  </style>`;
  return writePage(desktop, "Chart", `${style}<h1>Chart</h1><main>${bars.join("")}</main>`);
}

/** Prints its own argument's lines, numbered and with keywords in colour, 100 a second. */
const LOG_PRINTER = String.raw`
import re, sys, time
input()
for number, line in enumerate(open(sys.argv[1]), 1):
    marked = re.sub(r"\b(def|if|return|self)\b", "\033[1;31m\\1\033[m", line)
    print(f"\033[32m{number}\033[m {marked}", end="", flush=True)
    time.sleep(0.01)`;

export const SCENES: Record<ClipName, Scene> = {
  web: (desktop) => scrollThrough(desktop, INSTALLATION_PAGE),
  manual: (desktop) => scrollThrough(desktop, MANUAL_PAGE),
  gallery: (desktop) => scrollThrough(desktop, galleryPage(desktop)),

  async editor(desktop) {
    await desktop.launch(editor(), "Geany");
    return ["key --repeat 200 --delay 35 ctrl+Down"];
  },

  async terminal(desktop) {
    const look = ["-fa", "DejaVu Sans Mono", "-fs", "11", "-bg", "#1e1e1e", "-fg", "#d4d4d4"];
    const log = ["/usr/bin/python3", "-c", LOG_PRINTER, sourceFile()];
    await desktop.launch(["xterm", ...look, "-T", "Running log", "-e", ...log], "Running log");
    return ["key Return"];
  },

  async drag(desktop) {
    await desktop.browse(DESKTOPS_PAGE);
    await desktop.launch(editor(), "Geany", { x: 100, y: 100, width: 1000, height: 700 });
    const sweep = (x: number, y: number) =>
      times(75, `mousemove_relative -- ${x} ${y} sleep 0.033`);
    const path = [...sweep(9, 2), ...sweep(-9, -1), ...sweep(9, 2)];
    return ["mousemove 400 110", "mousedown 1", ...path, "mouseup 1"];
  },

  async slides(desktop) {
    await desktop.launch(["evince", "--presentation", "--page-index=66", PDF], "gnuplot");
    const keys = [...times(4, "Right"), ...times(3, "Left"), "Right"];
    return keys.map((key) => `key ${key} sleep 0.9`);
  },

  async switch(desktop) {
    const windows = [
      await desktop.browse(DESKTOPS_PAGE),
      await desktop.launch(editor(), "Geany"),
      await desktop.launch(["evince", "--page-index=70", PDF], "gnuplot"),
    ];
    return times(3, ...windows.map((id) => `windowactivate ${id} sleep 0.85`));
  },

  async magnify(desktop) {
    await desktop.browse(DESKTOPS_PAGE);
    return [...times(5, "key ctrl+plus sleep 0.7"), ...times(6, "key ctrl+minus sleep 0.7")];
  },

  async animation(desktop) {
    await desktop.browse(chartPage(desktop));
    return [];
  },

  async film(desktop) {
    await desktop.browse(MANUAL_PAGE);
    const player = ["ffplay", "-an", "-loop", "0", "-vf", "scale=1280:720", FILM];
    await desktop.launch(player, "Megamind", { x: 320, y: 160, width: 1280, height: 720 });
    return [];
  },
};
