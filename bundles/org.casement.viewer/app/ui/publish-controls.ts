import type { LocalPublication } from "../room/local-participant.ts";
import type { Room } from "../room/room.ts";
import { element, setPressed } from "./elements.ts";
import { PRESENTING } from "./texts.ts";
import { toast } from "./toast.ts";

const MICROPHONE = "Microphone";
const SURFACES: Record<string, string> = { monitor: "Screen", window: "Window", browser: "Tab" };

/** Runs the buttons that publish this browser's screen and microphone. */
export class PublishControls {
  private readonly present = element("present", HTMLButtonElement);
  private readonly talk = element("microphone", HTMLButtonElement);
  private readonly room: Room;
  private readonly hasSecurePage: boolean;
  private choosing = false;

  constructor(room: Room, hasSecurePage: boolean) {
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

  private get microphone(): LocalPublication | undefined {
    return [...this.room.localParticipant.publications.values()].find(
      ({ info }) => info.name === MICROPHONE,
    );
  }

  private togglePresenting(): void {
    const { screens } = this;
    for (const screen of screens) {
      screen.unpublish();
    }
    if (screens.length === 0 && this.checkCanPublish("getDisplayMedia")) {
      void this.publish(
        () => navigator.mediaDevices.getDisplayMedia({ video: true, audio: true }),
        (track) =>
          track.kind === "audio"
            ? "Shared sound"
            : (SURFACES[track.getSettings().displaySurface ?? ""] ?? "Screen"),
      );
    }
  }

  private toggleMicrophone(): void {
    const { microphone } = this;
    if (microphone) {
      microphone.setEnabled(!microphone.isEnabled);
      this.render();
    } else if (this.checkCanPublish("getUserMedia")) {
      void this.publish(
        () => navigator.mediaDevices.getUserMedia({ audio: true }),
        () => MICROPHONE,
      );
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

  private async publish(
    choose: () => Promise<MediaStream>,
    nameOf: (track: MediaStreamTrack) => string,
  ): Promise<void> {
    this.choosing = true;
    try {
      for (const media of (await choose()).getTracks()) {
        if (!this.room.isConnected) {
          media.stop();
          continue;
        }
        if (media.kind === "video") {
          media.contentHint = "detail";
        }
        // The participant's `refused` event already shows a refusal to the user.
        this.room.localParticipant.publish({ name: nameOf(media), media }).catch(() => undefined);
      }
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
    setPressed(this.talk, this.microphone?.isEnabled ?? false);
    document.body.classList.toggle(
      "sending",
      this.screens.length > 0 || this.microphone?.isEnabled === true,
    );
  }
}
