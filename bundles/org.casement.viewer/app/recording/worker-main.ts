// The worker of recording-worker.ts, built as recording.js.
import type { WorkerAnswer, WorkerRequest } from "./recording-worker.ts";
import { remux } from "./remux.ts";

const answer = (message: WorkerAnswer) => postMessage(message);

addEventListener("message", ({ data }: MessageEvent<WorkerRequest>) => {
  if (data.type === "wake") {
    setTimeout(() => answer({ type: "woken" }), data.afterMs);
  } else {
    remux(data.file).then(
      (file) => answer({ type: "remuxed", id: data.id, file }),
      () => answer({ type: "remuxed", id: data.id }),
    );
  }
});
