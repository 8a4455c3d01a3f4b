import type { RemotePublication } from "../room/remote-participant.ts";
import type { Room } from "../room/room.ts";
import { ClipboardNotes, CONTROL_TEXTS } from "../ui/clipboard-notes.ts";
import { element, setPressed } from "../ui/elements.ts";
import { showIndicator } from "../ui/indicators.ts";
import { KeyMenu } from "../ui/key-menu.ts";
import { TOOLS } from "../ui/texts.ts";
import type { TileGrid } from "../ui/tile-grid.ts";
import { toast } from "../ui/toast.ts";
import { CLIPBOARD_TOPIC, ControlGrant, TOPIC } from "./control-grant.ts";

/** Asks a presenter for remote control, and starts and ends this guest's use of it. */
export class RemoteControl {
  private readonly button = element("control", HTMLButtonElement);
  private readonly keyboard = element("keyboard", HTMLButtonElement);
  private readonly keys = element("keys", HTMLTextAreaElement);
  private readonly notes = new ClipboardNotes(() => this.grant?.focus());
  private readonly menu = new KeyMenu(this.keyboard, {
    press: (name, modifiers) => this.grant?.input.tap({ name, modifiers }),
    insert: (text) => this.grant?.clipboard.insert(text, performance.now()),
    closed: () => this.grant?.focus(),
  });
  private readonly room: Room;
  private readonly grid: TileGrid;
  /** The track that this guest controls, or has asked to control. */
  private target: RemotePublication | undefined;
  /** Present only while this guest has control. */
  private grant: ControlGrant | undefined;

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
    room.on("disconnected", () => this.stop());
    room.on("signalled", (from, topic, text) => {
      if (from === this.target?.participant && topic === TOPIC) {
        this.stop(TOOLS.controlRefused);
      } else if (from === this.target?.participant && topic === CLIPBOARD_TOPIC) {
        this.grant?.clipboard.receive(text, performance.now());
      }
    });
    grid.on("changed", () =>
      this.grant && grid.pointerTool !== this.grant.pointer ? this.release() : this.update(),
    );
    this.button.onclick = () => (this.target ? this.release() : this.requestControl());
    this.keyboard.onclick = () => this.keys.focus();
  }

  private requestControl(): void {
    this.target = this.grid.active?.publication;
    // A presenter of version 1 would take a further word for a part of the track's id.
    const more = this.presenterLists("control.accepts", "clipboard") ? " clipboard" : "";
    this.signal(TOPIC, `ask ${this.target?.id}${more}`);
    this.update();
  }

  private release(): void {
    this.signal(TOPIC, "release");
    this.stop();
  }

  private stop(notice?: string): void {
    const { grant, target } = this;
    grant?.close();
    this.target = this.grant = undefined;
    if (grant && this.grid.pointerTool === grant.pointer) {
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
    if (target && hasControl && !this.grant) {
      this.grant = new ControlGrant(
        { track: target.id, canHold: this.presenterLists("control.accepts", "keys") },
        (topic, text) => this.signal(topic, text),
        this.notes,
        () => this.release(),
      );
      this.keys.hidden = false;
      toast("");
      grid.setPointerTool(this.grant.pointer);
      this.grant.focus();
    } else if (!hasControl && this.grant) {
      this.stop(TOOLS.controlEnded);
      return;
    }
    const hasClipboard = this.presenterLists("control.allows", "clipboard");
    this.grant?.clipboard.setShared(hasClipboard);
    this.menu.update(hasControl, hasClipboard, this.presenterLists("control.allows", "desktop"));
    const youControl = hasClipboard ? CONTROL_TEXTS.youControl : TOOLS.youControl;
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
        ? youControl
        : target
          ? TOOLS.asking(target.participant.name)
          : holder
            ? TOOLS.controls(holder.name)
            : "",
    );
  }

  private presenterLists(attribute: string, word: string): boolean {
    return this.target?.participant.attributes[attribute]?.split(" ").includes(word) ?? false;
  }

  private signal(topic: string, text: string): void {
    if (this.target) {
      this.room.localParticipant.signal(this.target.participant.id, topic, text);
    }
  }
}
