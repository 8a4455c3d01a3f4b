import type { RemotePublication } from "../room/remote.ts";
import type { Room } from "../room/room.ts";
import { element, press } from "../ui/elements.ts";
import { showSign } from "../ui/signs.ts";
import { TOOLS } from "../ui/texts.ts";
import { toast } from "../ui/toast.ts";
import type { Wall } from "../ui/wall.ts";
import { Batcher } from "./batcher.ts";
import { keyLine, textLines } from "./keys.ts";
import { Steering } from "./steering.ts";

const TOPIC = "control";
const LONGEST_PASTE = 1000;
/** A phone's keyboard reports Backspace only if there is something to delete. */
const FILLER = "\u200b";

/** Asks a presenter for control, and passes this guest's input on while it has it. */
export class Control {
  private readonly button = element("control", HTMLButtonElement);
  private readonly keyboard = element("keyboard", HTMLButtonElement);
  private readonly keys = element("keys", HTMLTextAreaElement);
  private readonly isApple = /Mac|iPhone|iPad/.test(navigator.userAgent);
  private readonly batcher = new Batcher((text) => this.signal(text));
  private readonly room: Room;
  private readonly wall: Wall;
  private asked: RemotePublication | undefined;
  private steering: Steering | undefined;

  constructor(room: Room, wall: Wall) {
    this.room = room;
    this.wall = wall;
    room
      .on("attributesChanged", () => this.review())
      .on("participantConnected", () => this.review());
    room.on(
      "trackUnpublished",
      (publication) => publication === this.asked && this.stop(TOOLS.controlEnded),
    );
    room.on(
      "participantReconnecting",
      (who) => (who === room.localParticipant || who === this.asked?.participant) && this.release(),
    );
    room.on(
      "signalled",
      (from, topic) =>
        topic === TOPIC && from === this.asked?.participant && this.stop(TOOLS.controlRefused),
    );
    wall.on("changed", () =>
      this.steering && wall.hand !== this.steering ? this.release() : this.review(),
    );
    this.button.onclick = () => (this.asked ? this.release() : this.ask());
    this.keyboard.onclick = () => this.keys.focus();
    element("stage", HTMLElement).addEventListener(
      "pointerup",
      ({ pointerType }) => pointerType === "touch" || !this.steering || this.keys.focus(),
    );
    addEventListener("blur", () => this.steering?.cancel());
    this.listenToKeys();
  }

  private listenToKeys(): void {
    const { keys } = this;
    const takeText = () => {
      const lines =
        keys.value === ""
          ? ["key Backspace 0"]
          : textLines(keys.value.replace(FILLER, "").slice(0, LONGEST_PASTE));
      keys.value = FILLER;
      for (const line of this.steering ? lines : []) {
        this.batcher.add(line);
      }
    };
    keys.value = FILLER;
    keys.onkeydown = (event) => {
      event.stopPropagation();
      const line = keyLine(event, this.isApple);
      if (line && this.steering) {
        event.preventDefault();
        this.batcher.add(line);
      }
    };
    keys.addEventListener("input", (event) => (event as InputEvent).isComposing || takeText());
    keys.addEventListener("compositionend", takeText);
  }

  private ask(): void {
    this.asked = this.wall.active?.publication;
    this.signal(`ask ${this.asked?.id}`);
    this.review();
  }

  private release(): void {
    this.signal("release");
    this.stop();
  }

  private stop(sentence?: string): void {
    const { steering, asked } = this;
    steering?.cancel();
    this.batcher.drop();
    this.asked = this.steering = undefined;
    if (steering && this.wall.hand === steering) {
      this.wall.setHand(undefined);
    }
    if (asked && sentence) {
      toast(sentence);
    }
    this.review();
  }

  private review(): void {
    const { asked, room, wall } = this;
    const holds =
      asked?.participant.attributes["control.holder"] ===
      `${room.localParticipant.id} ${asked?.id}`;
    if (asked && holds && !this.steering) {
      this.steering = new Steering(
        asked.id,
        (line, kind) => this.batcher.add(line, kind),
        this.isApple,
      );
      this.keys.hidden = false;
      toast("");
      wall.setHand(this.steering);
      if (matchMedia("(any-pointer: fine), (any-pointer: none)").matches) {
        this.keys.focus();
      }
    } else if (!holds && this.steering) {
      this.stop(TOOLS.controlEnded);
      return;
    }
    const active = wall.active?.publication;
    this.button.hidden =
      !asked && !active?.participant.attributes[TOPIC]?.split(" ").includes(active.id);
    this.keys.hidden = this.keyboard.hidden = !holds;
    press(this.button, asked !== undefined);
    const holder = room.participants.get(
      active?.participant.attributes["control.holder"]?.split(" ")[0] ?? "",
    );
    showSign(
      "control",
      holds
        ? TOOLS.youControl
        : asked
          ? TOOLS.asking(asked.participant.name)
          : holder
            ? TOOLS.controls(holder.name)
            : "",
    );
  }

  private signal(text: string): void {
    if (this.asked) {
      this.room.localParticipant.signal(this.asked.participant.id, TOPIC, text);
    }
  }
}
