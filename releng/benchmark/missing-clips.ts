// Prints the path of each clip that the benchmark's arguments need and that is not recorded yet.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { WARM_UP_CLIP } from "./clips.ts";
import { readOptions } from "./options.ts";

const { parts, clipParts, clipFolder } = readOptions(process.argv.slice(2));
const needed = clipParts.flatMap(({ clips }) => [...clips, WARM_UP_CLIP]);
const needsFilm = parts.includes("proxy") || parts.includes("sync");
for (const clip of new Set([...needed, ...(needsFilm ? ["film"] : [])])) {
  if (!existsSync(join(clipFolder, clip))) {
    console.log(join(clipFolder, clip));
  }
}
