import type { GuestClipboard } from "./guest-clipboard.ts";
import type { HeldInput } from "./held-input.ts";
import { ALT, CONTROL, isPaste, type Stroke, strokeOf } from "./keys.ts";

/** Stays in the text area, because a phone reports Backspace only if there is text to delete. */
const FILLER = "\u200b";
/** How long after a shortcut or a click its paste event may come. */
const PASTE_EVENT_MS = 500;

/** Reads keys, text and pastes from the hidden text area, for as long as one grant lasts. */
export class RemoteKeyboard {
  private readonly area: HTMLTextAreaElement;
  private readonly input: HeldInput;
  private readonly clipboard: GuestClipboard;
  private readonly isApple: boolean;
  private readonly giveUp: () => void;
  /** A shortcut whose paste event, which alone has the text, has not come yet. */
  private pending: { shortcut: Stroke; timer: ReturnType<typeof setTimeout> } | undefined;
  private ignorePastesUntil = 0;

  constructor(
    area: HTMLTextAreaElement,
    { input, clipboard }: { input: HeldInput; clipboard: GuestClipboard },
    isApple: boolean,
    giveUp: () => void,
  ) {
    this.area = area;
    this.input = input;
    this.clipboard = clipboard;
    this.isApple = isApple;
    this.giveUp = giveUp;
    area.value = FILLER;
  }

  keyDown(event: KeyboardEvent): void {
    event.stopPropagation();
    this.finishPaste("");
    const stroke = strokeOf(event, this.isApple);
    if (stroke?.name === "End" && stroke.modifiers === (CONTROL | ALT)) {
      event.preventDefault();
      this.giveUp();
    } else if (stroke && this.clipboard.isShared && isPaste(stroke, event, this.isApple)) {
      // An empty clipboard may give no paste event.
      const timer = setTimeout(() => this.finishPaste(""), PASTE_EVENT_MS);
      this.pending = { shortcut: stroke, timer };
    } else if (this.input.keyDown(event)) {
      event.preventDefault();
    }
  }

  keyUp(event: KeyboardEvent): void {
    // Firefox would show its menu bar.
    if (event.key === "Alt") {
      event.preventDefault();
    }
    this.input.keyUp(event);
  }

  paste(event: ClipboardEvent): void {
    event.preventDefault();
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (this.pending) {
      this.finishPaste(text);
    } else if (performance.now() >= this.ignorePastesUntil) {
      this.clipboard.insert(text, performance.now());
    }
  }

  /** On Linux the middle button pastes the guest's selection, which they did not mean to send. */
  clicked(): void {
    this.finishPaste("");
    this.ignorePastesUntil = performance.now() + PASTE_EVENT_MS;
  }

  /** Sends what an input method or an on-screen keyboard has put into the text area. */
  takeText(): void {
    const { value } = this.area;
    this.area.value = FILLER;
    if (value === "") {
      this.input.tap({ name: "Backspace", modifiers: 0 });
    } else {
      this.clipboard.type(value.replace(FILLER, ""), performance.now());
    }
  }

  close(): void {
    clearTimeout(this.pending?.timer);
    this.pending = undefined;
  }

  private finishPaste(text: string): void {
    const { pending } = this;
    if (pending) {
      this.close();
      // Some browsers send two events for Ctrl+Shift+V.
      this.ignorePastesUntil = performance.now() + PASTE_EVENT_MS;
      this.clipboard.paste(pending.shortcut, text, performance.now());
    }
  }
}
