// A worker that watches the viewer's framebuffer and posts each new counter with its time.
import { parentPort, workerData } from "node:worker_threads";
import { Framebuffer } from "../rig/display.ts";
import { counterReader, now, type Point } from "./counter.ts";

const { file, point, scale } = workerData as { file: string; point: Point; scale: number };
const readCounter = counterReader(new Framebuffer(file), point, scale);
const never = new Int32Array(new SharedArrayBuffer(4));
for (let last: number | undefined; ; Atomics.wait(never, 0, 0, 0.7)) {
  const value = readCounter();
  if (value !== undefined && value !== last) {
    last = value;
    parentPort?.postMessage([value, now()]);
  }
}
