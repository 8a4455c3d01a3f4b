import type { Room } from "../room/room.ts";
import { element, press } from "../ui/elements.ts";
import { showSign } from "../ui/signs.ts";
import type { Speakers } from "../ui/speakers.ts";
import { TOOLS } from "../ui/texts.ts";
import { toast } from "../ui/toast.ts";
import type { Wall } from "../ui/wall.ts";
import { download } from "./download.ts";
import { Recorder, recordingType } from "./recorder.ts";

/** Saves the picture, records it, and shows who records. */
export class Keeping {
  private readonly record = element("record", HTMLButtonElement);
  private readonly room: Room;
  private readonly wall: Wall;
  private readonly speakers: Speakers;
  private recorder: Recorder | undefined;
  private wanted = false;

  constructor(room: Room, wall: Wall, speakers: Speakers) {
    this.room = room;
    this.wall = wall;
    this.speakers = speakers;
    for (const name of [
      "attributesChanged",
      "participantConnected",
      "participantDisconnected",
      "disconnected",
    ] as const) {
      room.on(name, () => this.review());
    }
    element("save", HTMLButtonElement).onclick = () =>
      wall.active?.canvas.toBlob((png) => png && download(png, "png"));
    this.record.onclick = () =>
      recordingType() ? this.want(!this.wanted) : toast(TOOLS.cannotRecord);
    addEventListener("beforeunload", (event) => this.recorder && event.preventDefault());
  }

  private want(wanted: boolean): void {
    this.wanted = wanted;
    this.room.localParticipant.setAttribute("recording", wanted ? "on" : "");
    this.review();
  }

  /** Recording begins only once the host has passed the word on. */
  private review(): void {
    const { localParticipant, participants, isConnected } = this.room;
    const allowed =
      isConnected && participants.get("host")?.attributes["recording.allowed"] !== undefined;
    if (this.wanted && !allowed) {
      this.want(false);
    } else if (this.wanted && !this.recorder && localParticipant.attributes.recording) {
      const picture = () => (this.wall.active?.lack ? undefined : this.wall.active?.canvas);
      this.recorder = new Recorder(picture, () => this.speakers.streams);
    } else if (!this.wanted) {
      this.recorder?.stop();
      this.recorder = undefined;
    }
    this.wall.keepInSight(this.wanted);
    this.record.hidden = !allowed;
    press(this.record, this.wanted);
    const others = [...participants.values()]
      .filter(({ attributes }) => attributes.recording)
      .map(({ name }) => name);
    const names = this.recorder ? [TOOLS.you, ...others] : others;
    showSign("recording", names.length > 0 ? TOOLS.recording(names.join(", ")) : "");
  }
}
