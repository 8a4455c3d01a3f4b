import type { RemoteParticipant } from "../room/remote-participant.ts";
import type { Room } from "../room/room.ts";
import type { AudioPlayer } from "./audio-player.ts";
import type { TileGrid } from "./tile-grid.ts";

const REVIEW_MS = 500;
/** The names that a workbench and a browser give to what a computer plays. */
const SHARED_SOUND = ["System audio", "Shared sound"];
/** After a stall of the tunnel, sound may wait for nearly this long. */
const MAX_DELAY_MS = 600;
/** A film has pauses, through which its picture keeps its delay. */
const SILENCE_MS = 5000;

/**
 * Delays a presenter's moving pictures by as long as its shared sound waits in this browser. They
 * travel on separate connections, so WebRTC does not do that. A voice delays nothing, and a guest
 * who has control sees everything at once.
 */
export class LipSync {
  private readonly room: Room;
  private readonly audioPlayer: AudioPlayer;

  constructor(room: Room, grid: TileGrid, audioPlayer: AudioPlayer) {
    this.room = room;
    this.audioPlayer = audioPlayer;
    const review = () => {
      for (const { publication, track, picture } of grid.shown) {
        const delay = this.delayFor(publication.participant);
        track.setVideoDelay(delay);
        picture?.setDelay(delay);
      }
    };
    const timer = setInterval(review, REVIEW_MS);
    room.on("disconnected", () => clearInterval(timer));
  }

  private delayFor(presenter: RemoteParticipant): number {
    const holder = presenter.attributes["control.holder"]?.split(" ")[0];
    const sound = this.room.publications.find(
      ({ participant, kind, name }) =>
        participant === presenter && kind === "audio" && SHARED_SOUND.includes(name),
    );
    const timing = sound && this.audioPlayer.timingOf(sound);
    const isHeard = timing && performance.now() - timing.heardAt < SILENCE_MS;
    return isHeard && holder !== this.room.localParticipant.id
      ? Math.min(MAX_DELAY_MS, timing.delayMs)
      : 0;
  }
}
