import { sha256 } from "@noble/hashes/sha2.js";
import type { OutgoingStream } from "../../room/offers.ts";
import { parseCount } from "./file-info.ts";

/** The code of a stream whose file has changed, vanished or become unreadable. */
export const CHANGED = "changed";

const BLOCK_BYTES = 256 * 1024;

/** It only has to notice a change that nobody has tried to hide, and to be quick. */
function checksum(bytes: Uint8Array): number {
  const words = new Int32Array(bytes.buffer, 0, bytes.length >> 2);
  let sum = 0;
  for (const values of [words, bytes.subarray(words.byteLength)]) {
    for (let at = 0; at < values.length; at++) {
      sum = Math.imul(sum ^ (values[at] as number), 0x9e3779b1);
      sum ^= sum >>> 15;
    }
  }
  return sum;
}

/**
 * A file that this guest offers. Firefox reads whatever the file holds by then, and tells of no
 * change. So the file is read through at once, and a block is sent only if it is still the same.
 * The slower hash is made as the first recipient's stream goes through the file.
 */
export class SourceFile {
  private readonly file: Blob;
  private readonly blocks: number;
  private readonly checksums: number[] = [];
  /** Resolves once the next block has its checksum, or is found to be unreadable. */
  private scanning: Promise<unknown> = Promise.resolve();
  private isScanning = true;
  private readonly hash = sha256.create();
  private hashedBlocks = 0;
  private digest: Uint8Array | undefined;

  constructor(file: Blob) {
    this.file = file;
    this.blocks = Math.ceil(file.size / BLOCK_BYTES);
    void this.scan();
  }

  /** Sends the file from where the recipient asks, and then its hash. Resolves as `ended` does. */
  async send(stream: OutgoingStream, progress: (bytes: number) => void): Promise<string> {
    const start = parseCount(stream.request.text);
    // No recipient can have more than is hashed, so no stream leaves a gap in the hash.
    if (start === undefined || start > Math.min(this.file.size, this.hashedBlocks * BLOCK_BYTES)) {
      stream.finish("badPosition");
      return stream.ended;
    }
    progress(start);
    let block = Math.floor(start / BLOCK_BYTES);
    for (let next = this.readUnchanged(block); block < this.blocks && !stream.hasEnded; block++) {
      const bytes = await next;
      if (bytes) {
        next = this.readUnchanged(block + 1);
        if (block === this.hashedBlocks) {
          this.hash.update(bytes);
          this.hashedBlocks++;
        }
        await stream.write(bytes.subarray(Math.max(0, start - block * BLOCK_BYTES)));
        progress(block * BLOCK_BYTES + bytes.length);
      } else {
        stream.finish(CHANGED);
      }
    }
    if (!stream.hasEnded) {
      this.digest ??= this.hash.digest();
      await stream.write(this.digest);
      await stream.end();
    }
    return stream.ended;
  }

  /** Stops reading the file. */
  close(): void {
    this.isScanning = false;
  }

  private async scan(): Promise<void> {
    while (this.isScanning) {
      this.scanning = this.read(this.checksums.length).then((bytes) => {
        if (bytes) {
          this.checksums.push(checksum(bytes));
        } else {
          this.close();
        }
      });
      await this.scanning;
    }
  }

  private async readUnchanged(block: number): Promise<Uint8Array | undefined> {
    while (this.isScanning && this.checksums.length <= block) {
      await this.scanning;
    }
    const bytes = await this.read(block);
    return bytes && checksum(bytes) === this.checksums[block] ? bytes : undefined;
  }

  /** Resolves to nothing past the end, and if the block cannot be read whole. */
  private async read(block: number): Promise<Uint8Array | undefined> {
    const slice = this.file.slice(block * BLOCK_BYTES, (block + 1) * BLOCK_BYTES);
    const buffer = await slice.arrayBuffer().catch(() => undefined);
    return buffer && slice.size > 0 && buffer.byteLength === slice.size
      ? new Uint8Array(buffer)
      : undefined;
  }
}
