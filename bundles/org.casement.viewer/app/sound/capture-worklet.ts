// The AudioWorklet of capture.ts, built as capture.js. It posts its input in pieces of about 20 ms.
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(name: string, processor: typeof AudioWorkletProcessor): void;

const PIECE_FRAMES = 1024;

registerProcessor(
  "capture",
  class extends AudioWorkletProcessor {
    private readonly piece = new Float32Array(PIECE_FRAMES);
    private filled = 0;
    private isOpen = true;

    constructor() {
      super();
      this.port.onmessage = () => {
        this.isOpen = false;
      };
    }

    process(inputs: Float32Array[][]): boolean {
      for (const sample of inputs[0]?.[0] ?? []) {
        this.piece[this.filled++] = sample;
        if (this.filled === PIECE_FRAMES) {
          this.port.postMessage(this.piece);
          this.filled = 0;
        }
      }
      return this.isOpen;
    }
  },
);
