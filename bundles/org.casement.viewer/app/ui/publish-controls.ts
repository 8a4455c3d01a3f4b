import type { LocalPublication } from "../room/local-participant.ts";
import type { Room } from "../room/room.ts";
import { element, setPressed } from "./elements.ts";
import { MICROPHONE, type MicrophoneControl } from "./microphone-control.ts";
import { PRESENTING } from "./texts.ts";
import { toast } from "./toast.ts";

const SURFACES: Record<string, string> = { monitor: "Screen", window: "Window", browser: "Tab" };

/** Runs the buttons that publish this browser's screen and microphone. */
export class PublishControls {
  private readonly present = element("present", HTMLButtonElement);
  private readonly talk = element("microphone", HTMLButtonElement);
  private readonly room: Room;
  private readonly hasSecurePage: boolean;
  private readonly microphone: MicrophoneControl;
  private choosing = false;

  constructor(room: Room, microphone: MicrophoneControl, hasSecurePage: boolean) {
    this.microphone = microphone;
    this.room = room;
    this.hasSecurePage = hasSecurePage;
    const local = room.localParticipant;
    let asked = false;
    room.on("participantChanged", (who) => {
      if (who === local) {
        if (asked && !local.asksToPublish) {
          toast(local.mayPublish ? PRESENTING.allowed : PRESENTING.declined);
        }
        asked = local.asksToPublish;
      }
    });
    local
      .on("trackPublished", () => this.render())
      .on("trackUnpublished", () => this.render())
      .on("refused", toast);
    this.present.onclick = () => this.togglePresenting();
    this.talk.onclick = () => this.toggleMicrophone();
  }

  private get screens(): LocalPublication[] {
    return [...this.room.localParticipant.publications.values()].filter(
      ({ info }) => info.kind !== "data" && info.name !== MICROPHONE,
    );
  }

  private togglePresenting(): void {
    const { screens } = this;
    for (const screen of screens) {
      screen.unpublish();
    }
    if (screens.length === 0 && this.checkCanPublish("getDisplayMedia")) {
      void this.capture(() => this.publishScreen());
    }
  }

  private toggleMicrophone(): void {
    const { publication } = this.microphone;
    if (publication) {
      publication.setEnabled(!publication.isEnabled);
      this.render();
    } else if (this.checkCanPublish("getUserMedia")) {
      void this.capture(() => this.microphone.publish());
    }
  }

  /** Returns whether capturing can start. If not, it tells the user why or asks for permission. */
  private checkCanPublish(method: "getDisplayMedia" | "getUserMedia"): boolean {
    if (method === "getDisplayMedia" && !this.room.hasWebRtc) {
      toast(PRESENTING.noWebRtc);
    } else if (!isSecureContext) {
      const href = location.href.replace(/^http:/, "https:");
      toast(
        this.hasSecurePage ? PRESENTING.insecure : PRESENTING.noHttps,
        this.hasSecurePage ? { label: PRESENTING.securePage, href } : undefined,
      );
    } else if (!navigator.mediaDevices?.[method]) {
      toast(PRESENTING.unsupported);
    } else if (!this.room.localParticipant.mayPublish) {
      this.room.localParticipant.askToPublish();
      toast(PRESENTING.asked);
    } else {
      return !this.choosing;
    }
    return false;
  }

  private async publishScreen(): Promise<void> {
    const stream = await navigator.mediaDevices.getDisplayMedia({ video: true, audio: asMusic() });
    for (const media of stream.getTracks()) {
      if (!this.room.isConnected) {
        media.stop();
        continue;
      }
      const isSound = media.kind === "audio";
      media.contentHint = isSound ? "music" : "detail";
      const surface = SURFACES[media.getSettings().displaySurface ?? ""] ?? "Screen";
      const name = isSound ? "Shared sound" : surface;
      // The participant's `refused` event already shows a refusal to the user.
      this.room.localParticipant.publish({ name, media }).catch(() => undefined);
    }
  }

  private async capture(publish: () => Promise<void>): Promise<void> {
    this.choosing = true;
    try {
      await publish();
    } catch (error) {
      toast(
        (error as Error).name === "NotAllowedError" ? PRESENTING.notPermitted : PRESENTING.noDevice,
      );
    } finally {
      this.choosing = false;
    }
  }

  private render(): void {
    setPressed(this.present, this.screens.length > 0);
    const isTalking = this.microphone.publication?.isEnabled ?? false;
    setPressed(this.talk, isTalking);
    document.body.classList.toggle("sending", this.screens.length > 0 || isTalking);
  }
}

/**
 * Asks for shared sound as it is, less this page's own. A browser that cannot leave that out keeps
 * its echo canceller, so that the others do not hear themselves.
 */
function asMusic(): MediaTrackConstraints {
  const canLeaveOut = "restrictOwnAudio" in navigator.mediaDevices.getSupportedConstraints();
  return {
    channelCount: 2,
    noiseSuppression: false,
    autoGainControl: false,
    ...(canLeaveOut && { echoCancellation: false, restrictOwnAudio: true }),
  };
}
