const due = new Map<number, () => void>();
let worker: Worker | undefined;
let lastId = 0;

/**
 * Like `setTimeout`, and returns what cancels it. A hidden page gets one timer a second, which would
 * all but stop a stream, but its workers are not slowed down.
 */
export function startTimer(task: () => void, ms: number): () => void {
  const id = ++lastId;
  const fire = () => {
    cancel();
    task();
  };
  const own = setTimeout(fire, ms);
  const cancel = () => {
    clearTimeout(own);
    due.delete(id);
  };
  if (document.hidden) {
    worker ??= Object.assign(new Worker("timer.js"), {
      onmessage: ({ data }: MessageEvent<number>) => due.get(data)?.(),
    });
    due.set(id, fire);
    worker.postMessage([id, ms]);
  }
  return cancel;
}
