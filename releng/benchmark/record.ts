// Records clips of real programs. Each argument is a file to write, and is named after its scene.
import { mkdirSync, renameSync } from "node:fs";
import { basename, dirname } from "node:path";
import { savePng } from "../rig/image.ts";
import { compiled } from "../rig/native.ts";
import type { ClipName } from "./clips.ts";
import { Desktop } from "./desktop.ts";
import { SCENES } from "./scenes.ts";

const FRAMES = 8 * 30;
const recorder = compiled(new URL("clip-recorder.c", import.meta.url), "X11", "Xext");

for (const file of process.argv.slice(2)) {
  console.error(`== Recording ${file}`);
  mkdirSync(dirname(file), { recursive: true });
  const desktop = await Desktop.open();
  const commands = await SCENES[basename(file) as ClipName](desktop);
  // The pause lets the recorder take its first frame before anything moves.
  desktop.display.start("xdotool", ...["sleep 0.3", ...commands].join(" ").split(" "));
  // An interrupted recording must not be taken for a whole one.
  desktop.display.run(recorder, `${file}.part`, String(FRAMES));
  renameSync(`${file}.part`, file);
  savePng(desktop.display.framebuffer.read(), `${file}.png`);
  await desktop.close();
}
process.exit(0);
