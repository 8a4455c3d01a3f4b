import { Decompress } from "fzstd";
import { ZSTDDecoder } from "zstddec";
import { NO_BYTES } from "../protocol/bytes.ts";

const MAX_BLOCK_BYTES = 1 << 17;
/** The magic number, and no optional fields. The window's size follows. */
const FRAME_HEADER = [0x28, 0xb5, 0x2f, 0xfd, 0];
const MIN_WINDOW_LOG = 10;

let native: ZSTDDecoder | undefined;

/**
 * Loads the WebAssembly decoder. Lockdown modes have no WebAssembly, and older browsers refuse it
 * under the page's Content-Security-Policy. `decompress` then uses a slower one in JavaScript.
 */
export async function loadDecompressor(): Promise<void> {
  try {
    const decoder = new ZSTDDecoder();
    await decoder.init();
    native = decoder;
  } catch {
    native = undefined;
  }
}

/** Decompresses a zstd frame to at most `length` bytes. A damaged frame gives fewer. */
export function decompress(frame: Uint8Array, length: number, dictionary?: Uint8Array): Uint8Array {
  if (native && !dictionary) {
    return native.decode(frame, length);
  }
  const prefix = dictionary ?? NO_BYTES;
  const total = prefix.length + length;
  const joined = prefixed(frame, prefix, total);
  return (native?.decode(joined, total) ?? decodeInScript(joined, total)).subarray(prefix.length);
}

/** Decodes block by block, so that a frame that inflates too far fails before it takes memory. */
function decodeInScript(frame: Uint8Array, length: number): Uint8Array {
  const output = new Uint8Array(length);
  let filled = 0;
  try {
    new Decompress((block) => {
      output.set(block, filled);
      filled += block.length;
    }).push(frame, true);
  } catch {
    return NO_BYTES;
  }
  return output.subarray(0, filled);
}

/**
 * Builds a frame that starts with the dictionary, as uncompressed blocks. The decoders accept no
 * dictionary, but a raw-content dictionary is equivalent to earlier output (RFC 8878, section 5).
 * The frame's window holds `total` bytes, whatever the sender has asked for.
 */
function prefixed(frame: Uint8Array, dictionary: Uint8Array, total: number): Uint8Array {
  const windowLog = Math.max(MIN_WINDOW_LOG, Math.ceil(Math.log2(total)));
  const header = [...FRAME_HEADER, (windowLog - MIN_WINDOW_LOG) << 3];
  const blocks = frame.subarray(headerLength(frame));
  const stored = Math.ceil(dictionary.length / MAX_BLOCK_BYTES);
  const joined = new Uint8Array(header.length + 3 * stored + dictionary.length + blocks.length);
  joined.set(header);
  let at = header.length;
  for (let from = 0; from < dictionary.length; from += MAX_BLOCK_BYTES) {
    const block = dictionary.subarray(from, from + MAX_BLOCK_BYTES);
    joined.set([block.length << 3, block.length >> 5, block.length >> 13], at);
    joined.set(block, at + 3);
    at += 3 + block.length;
  }
  joined.set(blocks, at);
  return joined;
}

/** RFC 8878, section 3.1.1.1. */
function headerLength(frame: Uint8Array): number {
  const descriptor = frame[4] ?? 0;
  const singleSegment = (descriptor >> 5) & 1;
  const dictionaryId = [0, 1, 2, 4][descriptor & 3] ?? 0;
  const contentSize = [singleSegment, 2, 4, 8][descriptor >> 6] ?? 0;
  return 5 + (1 - singleSegment) + dictionaryId + contentSize;
}
