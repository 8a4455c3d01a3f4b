// A worker that watches the viewer's framebuffer and posts each new counter with its time.
import { parentPort, workerData } from "node:worker_threads";
import { Framebuffer } from "../rig/display.ts";
import { counterEye, now, type Spot } from "./counter.ts";

const { file, spot } = workerData as { file: string; spot: Spot };
const look = counterEye(new Framebuffer(file), spot);
const never = new Int32Array(new SharedArrayBuffer(4));
for (let last: number | undefined; ; Atomics.wait(never, 0, 0, 0.7)) {
  const value = look();
  if (value !== undefined && value !== last) {
    last = value;
    parentPort?.postMessage([value, now()]);
  }
}
