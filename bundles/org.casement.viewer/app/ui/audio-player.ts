import type { RemotePublication } from "../room/remote-participant.ts";
import type { Room } from "../room/room.ts";
import { wakeAudio } from "../sound/context.ts";
import { Speaker } from "../sound/speaker.ts";
import { element, setPressed } from "./elements.ts";

/** Plays the subscribed audio tracks, and runs the mute button. */
export class AudioPlayer {
  private readonly players = new Map<RemotePublication, HTMLAudioElement>();
  private readonly mute = element("mute", HTMLButtonElement);
  private readonly unblock = element("play-sound", HTMLButtonElement);
  private muted = false;

  constructor(room: Room) {
    room.on("trackSubscribed", (publication, track) => {
      if (publication.kind === "audio") {
        track.attach(() => {
          const speaker = track.isTunnelled ? new Speaker() : undefined;
          if (speaker) {
            this.add(publication, speaker.stream);
          }
          return {
            attachTrack: (audio) => this.add(publication, new MediaStream([audio])),
            receivedSound: (sound) => speaker?.play(sound),
          };
        });
      }
    });
    room.on("trackUnsubscribed", (publication) => {
      this.players.get(publication)?.remove();
      this.players.delete(publication);
      this.apply();
    });
    this.mute.onclick = () => {
      this.muted = !this.muted;
      this.apply();
    };
    this.unblock.onclick = () => this.apply();
  }

  get streams(): MediaStream[] {
    return [...this.players.values()].map(({ srcObject }) => srcObject as MediaStream);
  }

  private add(publication: RemotePublication, stream: MediaStream): void {
    const player = this.players.get(publication) ?? document.createElement("audio");
    player.srcObject = stream;
    this.players.set(publication, document.body.appendChild(player));
    this.apply();
  }

  /**
   * Starts or mutes the players. A browser may block audio until the guest has touched the page,
   * and a button then asks for a tap.
   */
  private apply(): void {
    this.mute.hidden = this.players.size === 0;
    this.unblock.hidden = true;
    setPressed(this.mute, this.muted);
    for (const player of this.players.values()) {
      player.muted = this.muted;
      player.play().catch((error: Error) => {
        this.unblock.hidden = error.name !== "NotAllowedError";
      });
    }
    if ([...this.players.keys()].some(({ track }) => track?.isTunnelled)) {
      void wakeAudio().then((isAwake) => {
        this.unblock.hidden &&= isAwake;
      });
    }
  }
}
