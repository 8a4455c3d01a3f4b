import { SOUND } from "../languages/sound.ts";
import type { LocalPublication } from "../room/local-participant.ts";
import type { Room } from "../room/room.ts";
import { Microphone } from "../sound/microphone.ts";
import { loadStored, store } from "../storage/local-storage.ts";
import { LANGUAGE } from "./texts.ts";
import { toast } from "./toast.ts";

export const MICROPHONE = "Microphone";

/** Publishes this browser's microphone, and keeps the track when its device changes. */
export class MicrophoneControl {
  /** The id of the device, or empty for the default. */
  chosen = loadStored("microphone");
  private readonly room: Room;
  private microphone: Microphone | undefined;

  constructor(room: Room) {
    this.room = room;
    navigator.mediaDevices?.addEventListener?.("devicechange", () => this.microphone?.review());
    const closeIfEnded = () => {
      if (!this.publication) {
        this.microphone?.close();
        this.microphone = undefined;
      }
    };
    room.localParticipant
      .on("trackUnpublished", closeIfEnded)
      .on("trackPublicationFailed", closeIfEnded);
  }

  get publication(): LocalPublication | undefined {
    return [...this.room.localParticipant.publications.values()].find(
      ({ info }) => info.name === MICROPHONE,
    );
  }

  /** Rejects as `getUserMedia` does. */
  async publish(): Promise<void> {
    const microphone = new Microphone(navigator.mediaDevices, this.chosen, {
      replace: (track) => (this.publication ? this.publication.replaceMedia(track) : track.stop()),
      changed: (change) => toast(SOUND[LANGUAGE][change]),
      forbidden: () => this.publication?.unpublish(),
    });
    const media = await microphone.open();
    if (this.room.isConnected) {
      this.microphone = microphone;
      const ended = () => void microphone.review();
      // The participant's `refused` event already shows a refusal to the user.
      this.room.localParticipant.publish({ name: MICROPHONE, media, ended }).catch(() => undefined);
    } else {
      microphone.close();
    }
  }

  async choose(id: string): Promise<void> {
    this.chosen = id;
    store("microphone", id);
    if (this.microphone && !(await this.microphone.choose(id))) {
      toast(SOUND[LANGUAGE].cannotUse);
    }
  }
}
