// The worker of timer.ts, built as timer.js.
addEventListener("message", ({ data: [id, ms] }: MessageEvent<[number, number]>) => {
  setTimeout(() => postMessage(id), ms);
});
