import { ZSTDDecoder } from "zstddec";

const MAX_BLOCK_BYTES = 1 << 17;
/** The magic number, no optional fields, and a window of 4 MiB. */
const FRAME_HEADER = [0x28, 0xb5, 0x2f, 0xfd, 0, (22 - 10) << 3];

const zstd = new ZSTDDecoder();

/** Loads the WebAssembly decoder. This must finish before `decompress` is called. */
export function loadDecompressor(): Promise<void> {
  return zstd.init();
}

/** Decompresses a zstd frame to at most `length` bytes. A damaged frame gives fewer. */
export function decompress(frame: Uint8Array, length: number, dictionary?: Uint8Array): Uint8Array {
  if (!dictionary) {
    return zstd.decode(frame, length);
  }
  const whole = zstd.decode(prefixed(frame, dictionary), dictionary.length + length);
  return whole.subarray(dictionary.length);
}

/**
 * Builds a frame that starts with the dictionary, as uncompressed blocks. The decoder accepts no
 * dictionary, but a raw-content dictionary is equivalent to earlier output (RFC 8878, section 5).
 */
function prefixed(frame: Uint8Array, dictionary: Uint8Array): Uint8Array {
  const blocks = frame.subarray(headerLength(frame));
  const stored = Math.ceil(dictionary.length / MAX_BLOCK_BYTES);
  const joined = new Uint8Array(
    FRAME_HEADER.length + 3 * stored + dictionary.length + blocks.length,
  );
  joined.set(FRAME_HEADER);
  let at = FRAME_HEADER.length;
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
