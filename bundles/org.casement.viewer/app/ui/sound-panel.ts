import { SOUND } from "../languages/sound.ts";
import type { Room } from "../room/room.ts";
import { LevelMeter } from "../sound/level.ts";
import { create, element, iconButton, setChildren, setPressed } from "./elements.ts";
import type { MicrophoneControl } from "./microphone-control.ts";
import type { SpeakerChoice } from "./speaker-choice.ts";
import { LANGUAGE } from "./texts.ts";
import { dismissToast } from "./toast.ts";

const TEXTS = SOUND[LANGUAGE];
const SLIDERS = "M3 6h8M15 6h2M3 14h2M9 14h8M13 4v4M7 12v4";
/** Chromium lists the system's default devices a second time, under these ids. */
const ALIASES = ["", "default", "communications"];

/**
 * Lets the guest choose a microphone and a speaker, and shows the microphone's level. Browsers name
 * their devices only to a page that may use the microphone, so its button appears only then.
 */
export class SoundPanel {
  private readonly button = iconButton("sound-devices", TEXTS.title, SLIDERS);
  private readonly microphones = Object.assign(document.createElement("select"), { id: "input" });
  private readonly speakers = Object.assign(document.createElement("select"), { id: "output" });
  private readonly level = Object.assign(document.createElement("meter"), { id: "level" });
  private readonly speakerRow = create("label", TEXTS.speaker, this.speakers);
  private readonly panel = create(
    "section",
    "",
    create("h2", TEXTS.title),
    create("label", TEXTS.microphone, this.microphones),
    this.level,
    this.speakerRow,
  );
  private readonly microphone: MicrophoneControl;
  private readonly speaker: SpeakerChoice;
  private meter: LevelMeter | undefined;
  private frame = 0;

  constructor(room: Room, microphone: MicrophoneControl, speaker: SpeakerChoice) {
    this.microphone = microphone;
    this.speaker = speaker;
    this.panel.id = "sound-details";
    this.level.setAttribute("aria-label", TEXTS.level);
    this.button.hidden = true;
    this.button.setAttribute("aria-controls", this.panel.id);
    element("mute", HTMLButtonElement).after(this.button);
    element("room-bar", HTMLElement).after(this.panel);
    this.show(false);

    this.button.onclick = () => this.show(this.panel.hidden !== false);
    this.microphones.onchange = () => microphone.choose(this.microphones.value);
    this.speakers.onchange = () => speaker.choose(this.speakers.value);
    for (const each of [this.button, this.panel]) {
      each.onkeydown = (event) => {
        // Letters pick from a list here, and are not the viewer's shortcuts.
        event.stopPropagation();
        if (event.key === "Escape") {
          this.show(false);
          this.button.focus();
        }
      };
    }
    const closeIfOutside = ({ target }: Event) => {
      if (![this.button, this.panel].some((each) => each.contains(target as Node))) {
        this.show(false);
      }
    };
    const list = () => void this.list();
    addEventListener("click", closeIfOutside);
    navigator.mediaDevices?.addEventListener?.("devicechange", list);
    room.localParticipant.on("trackPublished", list);
    room.on("disconnected", () => {
      this.show(false);
      this.button.remove();
      this.panel.remove();
      removeEventListener("click", closeIfOutside);
      navigator.mediaDevices?.removeEventListener?.("devicechange", list);
    });
    list();
  }

  private show(open: boolean): void {
    this.panel.hidden = !open;
    setPressed(this.button, open);
    if (open) {
      dismissToast();
      void this.list();
    }
    this.showLevel();
  }

  private async list(): Promise<void> {
    const all = (await navigator.mediaDevices?.enumerateDevices()) ?? [];
    const named = all.filter(({ label, deviceId }) => label && !ALIASES.includes(deviceId));
    const ofKind = (wanted: MediaDeviceKind) => named.filter(({ kind }) => kind === wanted);
    fill(this.microphones, ofKind("audioinput"), this.microphone.chosen);
    fill(this.speakers, ofKind("audiooutput"), this.speaker.chosen);
    this.speakerRow.hidden = ofKind("audiooutput").length === 0;
    this.button.hidden = !this.microphone.publication && ofKind("audioinput").length === 0;
    // A stored speaker can be used only now that the page may see it.
    await this.speaker.apply();
  }

  /** The meter reads only the published track, so the panel never opens a microphone by itself. */
  private showLevel(): void {
    const track = this.panel.hidden ? undefined : this.microphone.publication?.request.media;
    if (track !== this.meter?.track) {
      this.meter?.close();
      this.meter = track && new LevelMeter(track);
    }
    this.level.value = this.meter?.read() ?? 0;
    cancelAnimationFrame(this.frame);
    if (!this.panel.hidden) {
      this.frame = requestAnimationFrame(() => this.showLevel());
    }
  }
}

function fill(select: HTMLSelectElement, devices: MediaDeviceInfo[], chosen: string): void {
  const options = devices.map(({ label, deviceId }) => new Option(label, deviceId));
  if (chosen && !devices.some(({ deviceId }) => deviceId === chosen)) {
    options.push(new Option(TEXTS.absent, chosen));
  }
  setChildren(select, new Option(TEXTS.standard, ""), ...options);
  select.value = chosen;
}
