import { FRAMES, SAMPLE_RATE } from "./codec.ts";
import { audioContext, wakeAudio } from "./context.ts";
import { Resampler } from "./resampler.ts";

let worklet: Promise<void> | undefined;

/**
 * Passes a track's sound to `consume` as mono, `FRAMES` samples at a time, until the returned
 * function is called. A page that may capture is on https, and so has AudioWorklet.
 */
export async function captureSound(
  track: MediaStreamTrack,
  consume: (samples: Float32Array) => void,
): Promise<() => void> {
  const context = audioContext();
  void wakeAudio();
  worklet ??= context.audioWorklet.addModule("capture.js").catch((error) => {
    worklet = undefined;
    throw error;
  });
  await worklet;
  const source = context.createMediaStreamSource(new MediaStream([track]));
  const node = new AudioWorkletNode(context, "capture", {
    channelCount: 1,
    channelCountMode: "explicit",
  });
  const resampler = new Resampler(context.sampleRate, SAMPLE_RATE);
  const samples = new Float32Array(FRAMES);
  let filled = 0;
  node.port.onmessage = ({ data }: MessageEvent<Float32Array>) => {
    for (const sample of resampler.convert(data)) {
      samples[filled++] = sample;
      if (filled === FRAMES) {
        consume(samples);
        filled = 0;
      }
    }
  };
  // The node's output is silent. Some browsers run only what leads to the speakers.
  source.connect(node).connect(context.destination);
  return () => {
    node.port.postMessage("close");
    source.disconnect();
    node.disconnect();
  };
}
