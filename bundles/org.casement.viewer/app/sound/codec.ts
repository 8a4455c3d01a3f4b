// The tunnel's sound, in packets of 40 ms that can each be decoded alone. See docs/protocol.md.
import { view } from "../protocol/bytes.ts";
import { Adpcm } from "./adpcm.ts";

export const SAMPLE_RATE = 48_000;
/** The samples of one channel in a packet, at the full sample rate. */
export const FRAMES = 1920;

const HEADER_BYTES = 2;
const STATE_BYTES = 3;
const MAX_DIVISOR = 3;
const FULL_SCALE = 32768;

/** One packet's samples, from -1 to 1. Mono has the same array twice. */
export type Stereo = [left: Float32Array, right: Float32Array];

const channelBytes = (divisor: number) => STATE_BYTES + FRAMES / divisor / 2;

/** Returns nothing for a malformed packet. */
export function decodeSound(packet: Uint8Array): Stereo | undefined {
  const [divisor = 0, channels = 0] = packet;
  const length = HEADER_BYTES + channels * channelBytes(divisor);
  if (divisor < 1 || divisor > MAX_DIVISOR || channels > 2 || packet.length !== length) {
    return undefined;
  }
  const channel = (index: number) =>
    decodeChannel(packet.subarray(HEADER_BYTES + index * channelBytes(divisor)), divisor);
  const left = channels === 0 ? new Float32Array(FRAMES) : channel(0);
  return [left, channels === 2 ? channel(1) : left];
}

function decodeChannel(bytes: Uint8Array, divisor: number): Float32Array {
  const decoder = new Adpcm(view(bytes).getInt16(0), bytes[2] as number);
  const samples = new Float32Array(FRAMES);
  for (let i = 0, at = 0; at < FRAMES; i++) {
    const codes = bytes[STATE_BYTES + (i >> 1)] as number;
    const from = decoder.sample;
    const to = decoder.decode(i & 1 ? codes & 0xf : codes >> 4);
    for (let step = 1; step <= divisor; step++) {
      samples[at++] = (from + ((to - from) * step) / divisor) / FULL_SCALE;
    }
  }
  return samples;
}

/**
 * Codes `FRAMES` samples at a fraction of the sample rate. `encoders` are the stream's: two for
 * stereo, or one for a mix of both channels.
 */
export function encodeSound([left, right]: Stereo, divisor: number, encoders: Adpcm[]): Uint8Array {
  const packet = new Uint8Array(HEADER_BYTES + encoders.length * channelBytes(divisor));
  packet.set([divisor, encoders.length]);
  const first =
    encoders.length === 1 ? left.map((sample, i) => (sample + (right[i] as number)) / 2) : left;
  encoders.forEach((encoder, index) => {
    const bytes = encodeChannel(index === 0 ? first : right, divisor, encoder);
    packet.set(bytes, HEADER_BYTES + index * bytes.length);
  });
  return packet;
}

function encodeChannel(samples: Float32Array, divisor: number, encoder: Adpcm): Uint8Array {
  const bytes = new Uint8Array(channelBytes(divisor));
  bytes.set([encoder.sample >> 8, encoder.sample, encoder.stepIndex]);
  let frame = 0;
  const nextCode = () => {
    let sum = 0;
    for (const end = frame + divisor; frame < end; frame++) {
      sum += samples[frame] as number;
    }
    return encoder.encode(Math.round((FULL_SCALE * sum) / divisor));
  };
  for (let at = STATE_BYTES; at < bytes.length; at++) {
    bytes[at] = (nextCode() << 4) | nextCode();
  }
  return bytes;
}
