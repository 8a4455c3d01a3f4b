import type { ClipboardNotes } from "../ui/clipboard-notes.ts";
import { element } from "../ui/elements.ts";
import { Batcher } from "./batcher.ts";
import { GuestClipboard } from "./guest-clipboard.ts";
import { HeldInput, KEEP_ALIVE_MS } from "./held-input.ts";
import { RemoteKeyboard } from "./remote-keyboard.ts";
import { RemotePointer } from "./remote-pointer.ts";

export const TOPIC = "control";
export const CLIPBOARD_TOPIC = "control.clipboard";
const TRANSFER_TICK_MS = 100;

/** Chromium has this on https pages. A lock takes effect whenever the page is in full screen. */
const keyboardLock = (navigator as { keyboard?: { lock?(): Promise<void>; unlock?(): void } })
  .keyboard;

/** Forwards this guest's pointer, keys and clipboard, from a grant until `close`. */
export class ControlGrant {
  readonly pointer: RemotePointer;
  readonly input: HeldInput;
  readonly clipboard: GuestClipboard;
  private readonly keys = element("keys", HTMLTextAreaElement);
  private readonly batcher: Batcher;
  private readonly keyboard: RemoteKeyboard;
  private readonly notes: ClipboardNotes;
  private readonly timers: ReturnType<typeof setInterval>[];
  private readonly removers: (() => void)[] = [];

  constructor(
    { track, canHold }: { track: string; canHold: boolean },
    signal: (topic: string, text: string) => void,
    notes: ClipboardNotes,
    giveUp: () => void,
  ) {
    const isApple = /Mac|iPhone|iPad/.test(navigator.userAgent);
    this.notes = notes;
    this.batcher = new Batcher((text) => signal(TOPIC, text));
    this.input = new HeldInput((line, kind) => this.batcher.add(line, kind), canHold, isApple);
    this.pointer = new RemotePointer(
      track,
      (line, kind) => this.input.pointer(line, kind),
      isApple,
    );
    this.clipboard = new GuestClipboard((text) => signal(CLIPBOARD_TOPIC, text), this.input, notes);
    this.clipboard.setAway(!document.hasFocus());
    this.keyboard = new RemoteKeyboard(this.keys, this, isApple, giveUp);
    this.timers = [
      setInterval(() => this.input.keepAlive(), KEEP_ALIVE_MS),
      setInterval(() => this.tickTransfers(), TRANSFER_TICK_MS),
    ];
    this.listenToKeys();
    this.listenToFocus();
    // Without the lock, the browser keeps its shortcuts, and the menu offers them.
    keyboardLock?.lock?.().catch(() => undefined);
  }

  /** Gives the text area the focus, unless that would open a phone's keyboard. */
  focus(): void {
    if (matchMedia("(any-pointer: fine), (any-pointer: none)").matches) {
      this.keys.focus();
    }
  }

  /** Sends nothing more. The presenter releases whatever is held when control ends. */
  close(): void {
    keyboardLock?.unlock?.();
    this.timers.forEach(clearInterval);
    for (const remove of this.removers) {
      remove();
    }
    this.keyboard.close();
    this.pointer.cancel();
    this.batcher.drop();
    this.notes.showProgress(undefined, undefined);
  }

  private tickTransfers(): void {
    const { clipboard } = this;
    const now = performance.now();
    clipboard.tick(now);
    this.notes.showProgress(clipboard.sender.percent, clipboard.receiver.percent(now));
  }

  private listenToKeys(): void {
    const { keys, keyboard } = this;
    this.listen(keys, "keydown", (event) => keyboard.keyDown(event));
    this.listen(keys, "keyup", (event) => keyboard.keyUp(event));
    this.listen(keys, "paste", (event) => keyboard.paste(event));
    this.listen(keys, "input", (event) => (event as InputEvent).isComposing || keyboard.takeText());
    this.listen(keys, "compositionend", () => keyboard.takeText());
  }

  private listenToFocus(): void {
    const { keys, clipboard } = this;
    const stage = element("stage", HTMLElement);
    let byTouch = false;
    for (const type of ["pointerdown", "pointerup"] as const) {
      this.listen(stage, type, ({ pointerType }) => {
        byTouch = pointerType === "touch";
        if (!byTouch) {
          this.keyboard.clicked();
          keys.focus();
        }
      });
    }
    // A click must not take the focus, because that releases the keys that go with it.
    this.listen(stage, "mousedown", (event) => byTouch || event.preventDefault());
    this.listen(keys, "blur", () => this.input.releaseKeys());
    const leave = () => {
      this.pointer.cancel();
      this.input.releaseKeys();
      clipboard.setAway(true);
    };
    this.listen(window, "blur", leave);
    this.listen(window, "focus", () => clipboard.setAway(false));
    this.listen(document, "visibilitychange", () =>
      document.hidden ? leave() : clipboard.setAway(!document.hasFocus()),
    );
    this.listen(document, "fullscreenchange", () => this.focus());
    for (const type of ["copy", "cut"] as const) {
      this.listen(document, type, (event) => event.defaultPrevented || clipboard.setAway(false));
    }
  }

  private listen<K extends keyof DocumentEventMap>(
    target: EventTarget,
    type: K,
    listener: (event: DocumentEventMap[K]) => unknown,
  ): void {
    target.addEventListener(type, listener as EventListener);
    this.removers.push(() => target.removeEventListener(type, listener as EventListener));
  }
}
