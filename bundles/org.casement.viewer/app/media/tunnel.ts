import { concatBytes } from "@noble/hashes/utils.js";
import type { Send } from "../protocol/guest-messages.ts";
import { CREDIT, LAST_PART, PART, PROBE, SOUND } from "../protocol/tunnel-packets.ts";
import { decodeSound } from "../sound/codec.ts";
import { PeerEndpoint, type TrackSink } from "./peer-endpoint.ts";

const WINDOW = 16;
const PARTS_PER_CREDIT = 2;
const MAX_PARTS = 8;

/**
 * Carries a track through the secure channel, for networks on which WebRTC cannot connect.
 * Messages arrive in parts, under credit-based flow control. See "Tunnel" in docs/protocol.md.
 */
export class Tunnel extends PeerEndpoint {
  private readonly sink: Partial<TrackSink>;
  private readonly parts: Uint8Array[] = [];
  private readonly receipts: Uint8Array[] = [];
  private credit = WINDOW;
  private partsReceived = 0;
  private isOpen = true;

  constructor(line: number, send: Send, sink: Partial<TrackSink>) {
    super(line, send);
    this.sink = sink;
    sink.opened?.((receipt) => {
      this.receipts.push(receipt);
      this.flush();
    });
  }

  receive(packet: Uint8Array): void {
    const [kind] = packet;
    if (kind === CREDIT) {
      this.credit += PARTS_PER_CREDIT;
      this.flush();
    } else if (kind === PROBE) {
      this.receiveProbe(packet.subarray(1));
    } else if (kind === SOUND) {
      this.countPart();
      const sound = decodeSound(packet.subarray(1));
      if (sound) {
        this.sink.receivedSound?.(sound);
      }
    } else if (kind === PART || kind === LAST_PART) {
      this.countPart();
      if (this.parts.push(packet.subarray(1)) > MAX_PARTS) {
        this.parts.length = 0;
        this.fail("The other end sent a message that is too long.");
      } else if (kind === LAST_PART) {
        this.sink.received?.(concatBytes(...this.parts.splice(0)));
      }
    }
  }

  close(): void {
    this.isOpen = false;
  }

  protected sendProbe(probe: Uint8Array): void {
    this.transmit(PROBE, probe);
  }

  /** Returns false if there is no credit. Sound is never queued, because it would arrive late. */
  protected sendSound(packet: Uint8Array): boolean {
    if (this.credit === 0) {
      return false;
    }
    this.credit--;
    this.transmit(SOUND, packet);
    return true;
  }

  private countPart(): void {
    this.markAlive();
    if (++this.partsReceived % PARTS_PER_CREDIT === 0) {
      this.transmit(CREDIT);
    }
  }

  private flush(): void {
    for (const receipt of this.receipts.splice(0, this.credit)) {
      this.credit--;
      this.transmit(LAST_PART, receipt);
    }
  }

  private transmit(kind: number, ...body: Uint8Array[]): void {
    if (this.isOpen) {
      this.send({
        type: "packet",
        line: this.line,
        payload: concatBytes(Uint8Array.of(kind), ...body),
      });
    }
  }
}
