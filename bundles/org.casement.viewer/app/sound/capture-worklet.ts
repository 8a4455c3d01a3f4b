// The AudioWorklet of capture.ts, built as capture.js. It posts its input in pieces of about 20 ms.
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(name: string, processor: typeof AudioWorkletProcessor): void;

const PIECE_FRAMES = 1024;

registerProcessor(
  "capture",
  class extends AudioWorkletProcessor {
    private readonly left = new Float32Array(PIECE_FRAMES);
    private readonly right = new Float32Array(PIECE_FRAMES);
    private filled = 0;
    private isOpen = true;

    constructor() {
      super();
      this.port.onmessage = () => {
        this.isOpen = false;
      };
    }

    process(inputs: Float32Array[][]): boolean {
      const [left = [], right = left] = inputs[0] ?? [];
      for (let i = 0; i < left.length; i++) {
        this.left[this.filled] = left[i] as number;
        this.right[this.filled++] = right[i] as number;
        if (this.filled === PIECE_FRAMES) {
          this.port.postMessage([this.left, this.right]);
          this.filled = 0;
        }
      }
      return this.isOpen;
    }
  },
);
