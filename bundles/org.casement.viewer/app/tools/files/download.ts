import { sha256 } from "@noble/hashes/sha2.js";
import type { IncomingStream, RemoteOffer } from "../../room/offers.ts";
import { HASH_BYTES } from "./file-info.ts";

/** A browser may move a Blob out of the page's memory, and even to disk, but never an array. */
const PART_BYTES = 4 << 20;
const RETRY_MS = 1000;
/** A sender may give any code, and must not be able to blame this browser or its user. */
const SENDERS_CODES = ["", "withdrawn", "left", "noRoute", "changed"];

/** Receives one file into a Blob. After an outage, it asks for the rest. */
export class Download {
  received = 0;
  /** Whether nothing has arrived since the last outage. */
  isInterrupted = false;
  private readonly offer: Pick<RemoteOffer, "open">;
  private readonly size: number;
  private readonly hash = sha256.create();
  private readonly parts: Blob[] = [];
  private pieces: Uint8Array[] = [];
  private piecesFrom = 0;
  private checks = Promise.resolve();
  private trailer: number[] = [];
  private stream: IncomingStream | undefined;
  private failure = "";

  constructor(offer: Pick<RemoteOffer, "open">, size: number) {
    this.offer = offer;
    this.size = size;
  }

  /** Resolves to the file, or to why there is none: "damaged", "noMemory" or a stream's code. */
  async run(): Promise<Blob | string> {
    const code = await this.fetch();
    if (!code) {
      this.seal();
      await this.checks;
    }
    const isWhole =
      this.received === this.size && String(this.trailer) === String([...this.hash.digest()]);
    return this.failure || code || (isWhole ? new Blob(this.parts) : "damaged");
  }

  cancel(): void {
    this.fail("cancelled");
  }

  private async fetch(): Promise<string> {
    while (!this.failure) {
      this.trailer = [];
      this.stream = this.offer.open(String(this.received), (bytes) => this.take(bytes));
      const code = await this.stream.ended;
      // A route that has worked may come back.
      const isOutage = code === "interrupted" || (code === "noRoute" && this.received > 0);
      if (!isOutage && code !== "busy") {
        return SENDERS_CODES.includes(code) ? code : "damaged";
      }
      this.isInterrupted ||= isOutage;
      if (code !== "interrupted") {
        await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      }
    }
    return this.failure;
  }

  private take(bytes: Uint8Array): void {
    const content = bytes.subarray(0, this.size - this.received);
    if (this.trailer.length + bytes.length - content.length > HASH_BYTES) {
      this.fail("damaged");
      return;
    }
    this.trailer.push(...bytes.subarray(content.length));
    this.hash.update(content);
    this.pieces.push(content);
    this.received += content.length;
    this.isInterrupted = false;
    if (this.received - this.piecesFrom >= PART_BYTES || this.pieces.length >= PART_BYTES / 1024) {
      this.seal();
    }
  }

  /** Chromium makes a Blob even if it has no room for it, and tells only when it is read. */
  private seal(): void {
    const pieces = this.pieces as Uint8Array<ArrayBuffer>[];
    this.pieces = [];
    this.piecesFrom = this.received;
    try {
      const part = new Blob(pieces);
      this.parts.push(part);
      this.checks = this.checks
        .then(() => part.slice(-1).arrayBuffer())
        .then(
          () => undefined,
          () => this.fail("noMemory"),
        );
    } catch {
      this.fail("noMemory");
    }
  }

  private fail(reason: string): void {
    this.failure ||= reason;
    this.stream?.finish("cancelled");
  }
}
