import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { blank } from "./image.ts";
import { FIXTURES } from "./plugins.ts";
import { run, temporaryFolder } from "./processes.ts";

export const CAMERA_PICTURE = blank(640, 480, 0xff8a00);

/** Adds a camera to an environment. It is plugged in while the file `plug` exists. */
export function withCamera(env: NodeJS.ProcessEnv): { env: NodeJS.ProcessEnv; plug: string } {
  const folder = temporaryFolder();
  const plug = join(folder, "plug");
  writeFileSync(plug, "");
  const flags = ["-Wall", "-Wextra", "-Werror", "-shared", "-fPIC"];
  run(["gcc", ...flags, "-o", join(folder, "camera.so"), join(FIXTURES, "camera.c")]);
  // LD_PRELOAD cannot take a path with a space.
  const preload = { LD_LIBRARY_PATH: folder, LD_PRELOAD: "camera.so", CAMERA_PLUG: plug };
  return { env: { ...env, ...preload }, plug };
}
