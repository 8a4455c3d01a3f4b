import { RECORDING } from "../languages/recording.ts";
import { Recorder, recordingType } from "../recording/recorder.ts";
import type { Room } from "../room/room.ts";
import type { AudioPlayer } from "../ui/audio-player.ts";
import { element, setPressed } from "../ui/elements.ts";
import { showIndicator } from "../ui/indicators.ts";
import { LANGUAGE, TOOLS } from "../ui/texts.ts";
import type { TileGrid } from "../ui/tile-grid.ts";
import { toast } from "../ui/toast.ts";
import { download } from "./download.ts";

/** Runs the buttons that save and record the picture, and shows who is recording. */
export class RecordingControls {
  private readonly record = element("record", HTMLButtonElement);
  private readonly room: Room;
  private readonly grid: TileGrid;
  private readonly audioPlayer: AudioPlayer;
  private recorder: Recorder | undefined;
  private wanted = false;
  /** The recordings that are running or still being saved. */
  private unsaved = 0;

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
    addEventListener("beforeunload", (event) => this.unsaved > 0 && event.preventDefault());
  }

  private setWanted(wanted: boolean): void {
    this.wanted = wanted;
    this.room.localParticipant.setAttribute("recording", wanted ? "on" : "");
    this.update();
  }

  private start(): void {
    const texts = RECORDING[LANGUAGE];
    this.recorder = new Recorder({
      picture: () => {
        const tile = this.grid.active;
        tile?.picture?.pollVideo();
        return tile?.blankReason ? undefined : tile?.canvas;
      },
      audioStreams: () => this.audioPlayer.streams,
      save(file, isSeekable) {
        download(file, file.type.includes("mp4") ? "mp4" : "webm");
        toast(isSeekable ? texts.saved : texts.notSeekable);
      },
      failed: () => this.setWanted(false),
    });
    this.unsaved++;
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
      this.start();
    } else if (!this.wanted) {
      void this.recorder?.stop().finally(() => this.unsaved--);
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
