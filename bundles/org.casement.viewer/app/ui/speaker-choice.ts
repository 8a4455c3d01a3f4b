import { SOUND } from "../languages/sound.ts";
import { loadStored, store } from "../storage/local-storage.ts";
import { LANGUAGE } from "./texts.ts";
import { toast } from "./toast.ts";

/** Sends the players' sound to the chosen speaker while it is there, or else to the default. */
export class SpeakerChoice {
  /** The id of the device, or empty for the default. */
  chosen = loadStored("speaker");
  private readonly players: () => HTMLAudioElement[];

  constructor(players: () => HTMLAudioElement[]) {
    this.players = players;
    navigator.mediaDevices?.addEventListener?.("devicechange", () => this.apply());
  }

  choose(id: string): Promise<void> {
    this.chosen = id;
    store("speaker", id);
    return this.apply();
  }

  async apply(): Promise<void> {
    if (!("setSinkId" in HTMLMediaElement.prototype) || !navigator.mediaDevices) {
      return;
    }
    const listed = this.chosen ? await navigator.mediaDevices.enumerateDevices() : [];
    const { chosen } = this;
    const isThere = listed.some((each) => each.kind === "audiooutput" && each.deviceId === chosen);
    const id = isThere ? chosen : "";
    for (const player of this.players().filter(({ sinkId }) => sinkId !== id)) {
      if (chosen && !isThere) {
        toast(SOUND[LANGUAGE].speakerUnplugged);
      }
      await player.setSinkId(id).catch(() => toast(SOUND[LANGUAGE].cannotUse));
    }
  }
}
