import { sha256 } from "@noble/hashes/sha2.js";
import type { OutgoingStream } from "../../room/offers.ts";
import { parseCount } from "./file-info.ts";

/** The code of a stream whose file has changed, vanished or become unreadable. */
export const CHANGED = "changed";

const READ_BYTES = 256 * 1024;

/** A file that this guest offers. It is hashed once, as the first recipient's stream goes through it. */
export class SourceFile {
  private readonly file: Blob;
  private readonly hash = sha256.create();
  private hashed = 0;
  private digest: Uint8Array | undefined;

  constructor(file: Blob) {
    this.file = file;
  }

  /** Sends the file from where the recipient asks, and then its hash. Resolves as `ended` does. */
  async send(stream: OutgoingStream, progress: (bytes: number) => void): Promise<string> {
    const start = parseCount(stream.request.text);
    // No recipient can have more than is hashed, so no stream leaves a gap in the hash.
    if (start === undefined || start > this.hashed) {
      stream.finish("badPosition");
    } else {
      await this.copy(stream, start, progress).catch(() => stream.finish(CHANGED));
    }
    return stream.ended;
  }

  private async copy(
    stream: OutgoingStream,
    start: number,
    progress: (bytes: number) => void,
  ): Promise<void> {
    progress(start);
    let next = this.read(start);
    for (let at = start; at < this.file.size && !stream.hasEnded; ) {
      const bytes = await next;
      if (!bytes?.length) {
        throw new Error("The file cannot be read.");
      }
      if (at + bytes.length > this.hashed) {
        this.hash.update(bytes.subarray(this.hashed - at));
        this.hashed = at + bytes.length;
      }
      at += bytes.length;
      next = this.read(at);
      await stream.write(bytes);
      progress(at);
    }
    if (!stream.hasEnded) {
      this.digest ??= this.hash.digest();
      await stream.write(this.digest);
      await stream.end();
    }
  }

  /** Resolves to nothing if the browser refuses, as Chromium does for a file that has changed. */
  private read(position: number): Promise<Uint8Array | undefined> {
    return this.file
      .slice(position, position + READ_BYTES)
      .arrayBuffer()
      .then(
        (buffer) => new Uint8Array(buffer),
        () => undefined,
      );
  }
}
