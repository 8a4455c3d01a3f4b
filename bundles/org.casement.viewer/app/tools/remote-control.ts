import type { RemotePublication } from "../room/remote-participant.ts";
import type { Room } from "../room/room.ts";
import { element, setPressed } from "../ui/elements.ts";
import { showIndicator } from "../ui/indicators.ts";
import { TOOLS } from "../ui/texts.ts";
import type { TileGrid } from "../ui/tile-grid.ts";
import { toast } from "../ui/toast.ts";
import { Batcher } from "./batcher.ts";
import { keyLine, textLines } from "./keys.ts";
import { RemotePointer } from "./remote-pointer.ts";

const TOPIC = "control";
const MAX_PASTE_LENGTH = 1000;
/** Stays in the text area, because a phone reports Backspace only if there is text to delete. */
const FILLER = "\u200b";

/** Asks a presenter for remote control, and forwards this guest's input while it has control. */
export class RemoteControl {
  private readonly button = element("control", HTMLButtonElement);
  private readonly keyboard = element("keyboard", HTMLButtonElement);
  private readonly keys = element("keys", HTMLTextAreaElement);
  private readonly isApple = /Mac|iPhone|iPad/.test(navigator.userAgent);
  private readonly batcher = new Batcher((text) => this.signal(text));
  private readonly room: Room;
  private readonly grid: TileGrid;
  /** The track that this guest controls, or has asked to control. */
  private target: RemotePublication | undefined;
  /** Present only while this guest has control. */
  private pointer: RemotePointer | undefined;

  constructor(room: Room, grid: TileGrid) {
    this.room = room;
    this.grid = grid;
    room
      .on("attributesChanged", () => this.update())
      .on("participantConnected", () => this.update());
    room.on(
      "trackUnpublished",
      (publication) => publication === this.target && this.stop(TOOLS.controlEnded),
    );
    room.on(
      "participantReconnecting",
      (who) =>
        (who === room.localParticipant || who === this.target?.participant) && this.release(),
    );
    room.on(
      "signalled",
      (from, topic) =>
        topic === TOPIC && from === this.target?.participant && this.stop(TOOLS.controlRefused),
    );
    grid.on("changed", () =>
      this.pointer && grid.pointerTool !== this.pointer ? this.release() : this.update(),
    );
    this.button.onclick = () => (this.target ? this.release() : this.requestControl());
    this.keyboard.onclick = () => this.keys.focus();
    element("stage", HTMLElement).addEventListener(
      "pointerup",
      ({ pointerType }) => pointerType === "touch" || !this.pointer || this.keys.focus(),
    );
    addEventListener("blur", () => this.pointer?.cancel());
    this.listenToKeys();
  }

  private listenToKeys(): void {
    const { keys } = this;
    const takeText = () => {
      const lines =
        keys.value === ""
          ? ["key Backspace 0"]
          : textLines(keys.value.replace(FILLER, "").slice(0, MAX_PASTE_LENGTH));
      keys.value = FILLER;
      for (const line of this.pointer ? lines : []) {
        this.batcher.add(line);
      }
    };
    keys.value = FILLER;
    keys.onkeydown = (event) => {
      event.stopPropagation();
      const line = keyLine(event, this.isApple);
      if (line && this.pointer) {
        event.preventDefault();
        this.batcher.add(line);
      }
    };
    keys.addEventListener("input", (event) => (event as InputEvent).isComposing || takeText());
    keys.addEventListener("compositionend", takeText);
  }

  private requestControl(): void {
    this.target = this.grid.active?.publication;
    this.signal(`ask ${this.target?.id}`);
    this.update();
  }

  private release(): void {
    this.signal("release");
    this.stop();
  }

  private stop(notice?: string): void {
    const { pointer, target } = this;
    pointer?.cancel();
    this.batcher.drop();
    this.target = this.pointer = undefined;
    if (pointer && this.grid.pointerTool === pointer) {
      this.grid.setPointerTool(undefined);
    }
    if (target && notice) {
      toast(notice);
    }
    this.update();
  }

  private update(): void {
    const { target, room, grid } = this;
    const hasControl =
      target?.participant.attributes["control.holder"] ===
      `${room.localParticipant.id} ${target?.id}`;
    if (target && hasControl && !this.pointer) {
      this.pointer = new RemotePointer(
        target.id,
        (line, kind) => this.batcher.add(line, kind),
        this.isApple,
      );
      this.keys.hidden = false;
      toast("");
      grid.setPointerTool(this.pointer);
      if (matchMedia("(any-pointer: fine), (any-pointer: none)").matches) {
        this.keys.focus();
      }
    } else if (!hasControl && this.pointer) {
      this.stop(TOOLS.controlEnded);
      return;
    }
    const active = grid.active?.publication;
    this.button.hidden =
      !target && !active?.participant.attributes[TOPIC]?.split(" ").includes(active.id);
    this.keys.hidden = this.keyboard.hidden = !hasControl;
    setPressed(this.button, target !== undefined);
    const holder = room.participants.get(
      active?.participant.attributes["control.holder"]?.split(" ")[0] ?? "",
    );
    showIndicator(
      "control",
      hasControl
        ? TOOLS.youControl
        : target
          ? TOOLS.asking(target.participant.name)
          : holder
            ? TOOLS.controls(holder.name)
            : "",
    );
  }

  private signal(text: string): void {
    if (this.target) {
      this.room.localParticipant.signal(this.target.participant.id, TOPIC, text);
    }
  }
}
