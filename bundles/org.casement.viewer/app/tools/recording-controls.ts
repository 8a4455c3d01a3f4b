import type { Room } from "../room/room.ts";
import type { AudioPlayer } from "../ui/audio-player.ts";
import { element, setPressed } from "../ui/elements.ts";
import { showIndicator } from "../ui/indicators.ts";
import { TOOLS } from "../ui/texts.ts";
import type { TileGrid } from "../ui/tile-grid.ts";
import { toast } from "../ui/toast.ts";
import { download } from "./download.ts";
import { Recorder, recordingType } from "./recorder.ts";

/** Runs the buttons that save and record the picture, and shows who is recording. */
export class RecordingControls {
  private readonly record = element("record", HTMLButtonElement);
  private readonly room: Room;
  private readonly grid: TileGrid;
  private readonly audioPlayer: AudioPlayer;
  private recorder: Recorder | undefined;
  private wanted = false;

  constructor(room: Room, grid: TileGrid, audioPlayer: AudioPlayer) {
    this.room = room;
    this.grid = grid;
    this.audioPlayer = audioPlayer;
    for (const name of [
      "attributesChanged",
      "participantConnected",
      "participantDisconnected",
      "disconnected",
    ] as const) {
      room.on(name, () => this.update());
    }
    element("save", HTMLButtonElement).onclick = () =>
      grid.active?.canvas.toBlob((png) => png && download(png, "png"));
    this.record.onclick = () =>
      recordingType() ? this.setWanted(!this.wanted) : toast(TOOLS.cannotRecord);
    addEventListener("beforeunload", (event) => this.recorder && event.preventDefault());
  }

  private setWanted(wanted: boolean): void {
    this.wanted = wanted;
    this.room.localParticipant.setAttribute("recording", wanted ? "on" : "");
    this.update();
  }

  /**
   * Starts or stops the recorder, and updates the UI. Recording starts only once the hub has echoed
   * this guest's `recording` attribute, so that the others know of it first.
   */
  private update(): void {
    const { localParticipant, participants, isConnected } = this.room;
    const allowed =
      isConnected && participants.get("host")?.attributes["recording.allowed"] !== undefined;
    if (this.wanted && !allowed) {
      this.setWanted(false);
    } else if (this.wanted && !this.recorder && localParticipant.attributes.recording) {
      const picture = () => (this.grid.active?.blankReason ? undefined : this.grid.active?.canvas);
      this.recorder = new Recorder(picture, () => this.audioPlayer.streams);
    } else if (!this.wanted) {
      this.recorder?.stop();
      this.recorder = undefined;
    }
    this.grid.setKeepVisible(this.wanted);
    this.record.hidden = !allowed;
    setPressed(this.record, this.wanted);
    const others = [...participants.values()]
      .filter(({ attributes }) => attributes.recording)
      .map(({ name }) => name);
    const names = this.recorder ? [TOOLS.you, ...others] : others;
    showIndicator("recording", names.length > 0 ? TOOLS.recording(names.join(", ")) : "");
  }
}
