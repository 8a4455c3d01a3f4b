import { view } from "../protocol/bytes.ts";
import type { Send } from "../protocol/guest-messages.ts";
import type { Serve } from "../protocol/host-messages.ts";
import { Adpcm } from "../sound/adpcm.ts";
import { captureSound } from "../sound/capture.ts";
import { encodeSound, type Stereo } from "../sound/codec.ts";
import { ECHO, ECHO_REQUEST } from "./peer-endpoint.ts";
import { Tunnel } from "./tunnel.ts";

const TICKS_PER_PROBE = 2;
const TICKS_PER_REPORT = 4;
/** What half the sample rate takes. Under a lower cap, the sound has a third of the rate. */
const HALF_RATE_KBPS = 96;
/** What two channels take at the full sample rate. */
const STEREO_KBPS = 384;

/** Sends one of this browser's audio tracks to one subscriber through the tunnel. */
export class TunnelSender extends Tunnel {
  private readonly encoders = [new Adpcm(0, 0), new Adpcm(0, 0)] as const;
  private readonly isMusic: boolean;
  private capture: Promise<() => void>;
  private allowedKbps = 0;
  private ticks = 0;
  private sentBytes = 0;
  private reportedAt = performance.now();
  private roundTripMs = 0;

  constructor(line: number, send: Send, track: MediaStreamTrack) {
    super(line, send, {});
    this.isMusic = track.contentHint === "music";
    this.capture = this.startCapture(track);
  }

  replaceTrack(track: MediaStreamTrack): void {
    this.stopCapture();
    this.capture = this.startCapture(track);
  }

  serve({ kbps }: Serve): void {
    this.allowedKbps = kbps < 0 ? Infinity : kbps;
  }

  override tick(): void {
    super.tick();
    if (this.ticks++ % TICKS_PER_PROBE === 0) {
      // The probe's number is the time, which its echo brings back.
      const probe = Uint8Array.of(ECHO_REQUEST, 0, 0, 0, 0);
      view(probe).setUint32(1, performance.now());
      this.sendProbe(probe);
    }
    if (this.ticks % TICKS_PER_REPORT === 0 && this.isFlowing) {
      this.sendReport(performance.now());
    }
  }

  override close(): void {
    super.close();
    this.stopCapture();
  }

  protected override receiveProbe(probe: Uint8Array): void {
    super.receiveProbe(probe);
    if (probe[0] === ECHO && probe.length >= 5) {
      this.roundTripMs = (performance.now() - view(probe).getUint32(1)) >>> 0;
    }
  }

  private startCapture(track: MediaStreamTrack): Promise<() => void> {
    const capture = captureSound(track, (sound) => this.sendSamples(sound));
    capture.catch(() => this.fail("The browser cannot send its sound through the tunnel."));
    return capture;
  }

  private stopCapture(): void {
    this.capture.then(
      (stop) => stop(),
      () => undefined,
    );
  }

  private sendSamples(sound: Stereo): void {
    // Until the subscriber has answered, sound could overtake the message that tells it of this
    // tunnel.
    if (this.allowedKbps > 0 && this.isFlowing) {
      const isStereo = this.isMusic && this.allowedKbps >= STEREO_KBPS;
      const divisor = isStereo ? 1 : this.allowedKbps < HALF_RATE_KBPS ? 3 : 2;
      const packet = encodeSound(sound, divisor, this.encoders.slice(0, isStereo ? 2 : 1));
      this.sentBytes += this.sendSound(packet) ? packet.length : 0;
    }
  }

  private sendReport(now: number): void {
    const kbps = Math.round((8 * this.sentBytes) / Math.max(1, now - this.reportedAt));
    this.sentBytes = 0;
    this.reportedAt = now;
    this.send({
      type: "report",
      line: this.line,
      kbps,
      availableKbps: kbps,
      neededKbps: 0,
      roundTripMs: this.roundTripMs,
      jitterMs: 0,
      lostPerMille: 0,
      fps: 0,
      route: "tunnel",
      lane: "sound",
      congested: false,
      overloaded: false,
    });
  }
}
