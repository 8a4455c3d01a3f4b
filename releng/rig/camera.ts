import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { blank } from "./image.ts";
import { preloading } from "./native.ts";
import { FIXTURES } from "./plugins.ts";
import { temporaryFolder } from "./processes.ts";

export const CAMERA_PICTURE = blank(640, 480, 0xff8a00);

/** Adds a camera to an environment. It is plugged in while the file `plug` exists. */
export function withCamera(env: NodeJS.ProcessEnv): { env: NodeJS.ProcessEnv; plug: string } {
  const plug = join(temporaryFolder(), "plug");
  writeFileSync(plug, "");
  return { env: { ...env, ...preloading(join(FIXTURES, "camera.c")), CAMERA_PLUG: plug }, plug };
}
