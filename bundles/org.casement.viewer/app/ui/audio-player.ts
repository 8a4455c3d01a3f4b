import type { RemotePublication } from "../room/remote-participant.ts";
import type { Room } from "../room/room.ts";
import { wakeAudio } from "../sound/context.ts";
import { Speaker } from "../sound/speaker.ts";
import type { SoundTiming } from "../sound/timing.ts";
import { element, setPressed } from "./elements.ts";
import { SpeakerChoice } from "./speaker-choice.ts";

/** Plays the subscribed audio tracks, and runs the mute button. */
export class AudioPlayer {
  readonly speaker = new SpeakerChoice(() => [...this.players.values()]);
  private readonly players = new Map<RemotePublication, HTMLAudioElement>();
  private readonly tunnelled = new WeakMap<RemotePublication, Speaker>();
  private readonly mute = element("mute", HTMLButtonElement);
  private readonly unblock = element("play-sound", HTMLButtonElement);
  private muted = false;

  constructor(room: Room) {
    room.on("trackSubscribed", (publication, track) => {
      if (publication.kind === "audio") {
        track.attach(() => {
          const speaker = track.isTunnelled ? new Speaker() : undefined;
          if (speaker) {
            this.tunnelled.set(publication, speaker);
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

  /** Returns how a track is playing, or nothing if the guest does not hear it. */
  timingOf(publication: RemotePublication): SoundTiming | undefined {
    const { track } = publication;
    if (this.muted || this.players.get(publication)?.paused !== false) {
      return undefined;
    }
    return track?.isTunnelled ? this.tunnelled.get(publication)?.timing : track?.measureSound();
  }

  private add(publication: RemotePublication, stream: MediaStream): void {
    const player = this.players.get(publication) ?? document.createElement("audio");
    player.srcObject = stream;
    this.players.set(publication, document.body.appendChild(player));
    void this.speaker.apply();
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
