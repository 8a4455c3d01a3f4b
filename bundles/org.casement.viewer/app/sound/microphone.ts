/** Why a microphone has been replaced without the user's choosing. */
export type MicrophoneChange = "unplugged" | "returned" | "none";

export interface MicrophoneListener {
  /** Sends this track in place of the last, which it stops. */
  replace(track: MediaStreamTrack): void;
  changed(change: MicrophoneChange): void;
  /** The user has withdrawn the permission. */
  forbidden(): void;
}

type Devices = Pick<MediaDevices, "getUserMedia" | "enumerateDevices">;

/**
 * Keeps a microphone open while devices come and go: the chosen one if it is there, or else the
 * default. An empty id means the default.
 */
export class Microphone {
  private readonly devices: Devices;
  private readonly listener: MicrophoneListener;
  private wanted: string;
  private track: MediaStreamTrack | undefined;
  private openedId = "";
  private hasNone = false;
  private isClosed = false;
  private steps: Promise<unknown> = Promise.resolve();

  constructor(devices: Devices, wanted: string, listener: MicrophoneListener) {
    this.devices = devices;
    this.wanted = wanted;
    this.listener = listener;
  }

  /** Returns the first track, or rejects as `getUserMedia` does. */
  async open(): Promise<MediaStreamTrack> {
    const track = await this.openDevice(this.wanted).catch((error: Error) =>
      this.wanted && !isForbidden(error) ? this.openDevice("") : Promise.reject(error),
    );
    this.track = track;
    return track;
  }

  /** Resolves to whether that device is now in use. */
  async choose(id: string): Promise<boolean> {
    this.wanted = id;
    await this.inTurn(() => this.reopen());
    return this.openedId === id && !this.hasNone;
  }

  /** Call this when the track has ended, or the list of devices has changed. */
  review(): Promise<void> {
    return this.inTurn(async () => {
      const listed = await this.devices.enumerateDevices();
      const hasReturned =
        this.openedId !== this.wanted &&
        listed.some(({ kind, deviceId }) => kind === "audioinput" && deviceId === this.wanted);
      if (hasReturned || this.track?.readyState === "ended") {
        const hadNone = this.hasNone;
        const isOpen = await this.reopen();
        if (isOpen) {
          const isBack = hadNone || (hasReturned && this.openedId === this.wanted);
          this.listener.changed(isBack ? "returned" : "unplugged");
        } else if (this.hasNone && !hadNone) {
          this.listener.changed("none");
        }
      }
    });
  }

  close(): void {
    this.isClosed = true;
    this.track?.stop();
  }

  private inTurn(step: () => Promise<unknown>): Promise<void> {
    const done = this.steps.then(async () => {
      if (!this.isClosed) {
        await step();
      }
    });
    this.steps = done.catch(() => undefined);
    return done;
  }

  private async reopen(): Promise<boolean> {
    // Firefox and phones open only one microphone at a time.
    this.track?.stop();
    try {
      const track = await this.open();
      if (this.isClosed) {
        track.stop();
        return false;
      }
      this.hasNone = false;
      this.listener.replace(track);
      return true;
    } catch (error) {
      if (isForbidden(error as Error)) {
        this.listener.forbidden();
      } else {
        this.hasNone = true;
      }
      return false;
    }
  }

  private async openDevice(id: string): Promise<MediaStreamTrack> {
    const audio = id ? { deviceId: { exact: id } } : true;
    const [track] = (await this.devices.getUserMedia({ audio })).getAudioTracks();
    this.openedId = id;
    return track as MediaStreamTrack;
  }
}

function isForbidden({ name }: Error): boolean {
  return name === "NotAllowedError";
}
