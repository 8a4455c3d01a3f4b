import { FRAMES, SAMPLE_RATE, type Stereo } from "./codec.ts";
import { audioContext, wakeAudio } from "./context.ts";
import { Resampler } from "./resampler.ts";

let worklet: Promise<void> | undefined;

/**
 * Passes a track's sound to `consume`, `FRAMES` samples at a time, until the returned
 * function is called. A page that may capture is on https, and so has AudioWorklet.
 */
export async function captureSound(
  track: MediaStreamTrack,
  consume: (sound: Stereo) => void,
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
    channelCount: 2,
    channelCountMode: "explicit",
  });
  const toLeft = new Resampler(context.sampleRate, SAMPLE_RATE);
  const toRight = new Resampler(context.sampleRate, SAMPLE_RATE);
  const sound: Stereo = [new Float32Array(FRAMES), new Float32Array(FRAMES)];
  let filled = 0;
  node.port.onmessage = ({ data }: MessageEvent<Stereo>) => {
    const right = toRight.convert(data[1]);
    toLeft.convert(data[0]).forEach((sample, i) => {
      sound[0][filled] = sample;
      sound[1][filled++] = right[i] as number;
      if (filled === FRAMES) {
        consume(sound);
        filled = 0;
      }
    });
  };
  // The node's output is silent. Some browsers run only what leads to the speakers.
  source.connect(node).connect(context.destination);
  return () => {
    node.port.postMessage("close");
    source.disconnect();
    node.disconnect();
  };
}
