import type { ClipboardNotice } from "../ui/clipboard-notes.ts";
import type { HeldInput } from "./held-input.ts";
import { CONTROL, type Stroke, strokesOf } from "./keys.ts";
import { MAX_TEXT_BYTES, TextReceiver, TextSender } from "./text-transfer.ts";

/** More would overflow the presenter's queue of input. */
const MAX_TYPED_CHARACTERS = 1000;
const PASTE: Stroke = { name: "u76", modifiers: CONTROL };
const NOTICES: ClipboardNotice[] = ["unshared", "empty", "lost", "unsent", "withheld"];

export interface ClipboardUser {
  notify(notice: ClipboardNotice): void;
  /** The presenter's side has copied something. The text, if any, follows with `offer`. */
  withdraw(): void;
  /** Puts text on the guest's clipboard, and calls `written` once that has worked. */
  offer(text: string, written: () => void): void;
}

/**
 * The guest's side of the clipboard during one grant. It decides whose clipboard a paste means: the
 * one to which something was copied last.
 */
export class GuestClipboard {
  private readonly input: Pick<HeldInput, "tap">;
  private readonly user: ClipboardUser;
  readonly sender: TextSender;
  readonly receiver: TextReceiver;
  private shared = false;
  private lastId = 0;
  /** The text that the presenter has under `lastId`. */
  private sent: string | undefined;
  private copiesSeen = 0;
  private presentersIsNewer = false;
  private received: string | undefined;
  /** What the guest's clipboard held at the presenter's last copy, or since, if that is known. */
  private own: string | undefined;
  private away = false;
  private mayHaveCopied = false;

  constructor(signal: (text: string) => void, input: Pick<HeldInput, "tap">, user: ClipboardUser) {
    this.input = input;
    this.user = user;
    this.sender = new TextSender(signal);
    this.receiver = new TextReceiver(signal);
  }

  get isShared(): boolean {
    return this.shared;
  }

  setShared(shared: boolean): void {
    if (shared !== this.shared) {
      this.shared = shared;
      this.sender.clear();
      this.receiver.drop();
      this.sent = undefined;
      this.presentersIsNewer = false;
    }
  }

  /** A page cannot see its user copy, but only that they were somewhere where they could. */
  setAway(away: boolean): void {
    this.away = away;
    this.mayHaveCopied = true;
  }

  /** The guest has pressed a shortcut that pastes, with this text on their clipboard. */
  paste(shortcut: Stroke, pasted: string, now: number): void {
    const text = pasted.replace(/\r\n/g, "\n");
    const changed = this.own === undefined ? this.mayHaveCopied : text !== this.own;
    this.own = text;
    this.mayHaveCopied = false;
    const isStale = this.presentersIsNewer && (!changed || text === this.received);
    if (!this.shared || text === "" || isStale) {
      this.input.tap(shortcut);
    } else {
      this.send(shortcut, text, now);
    }
  }

  /** Enters text that has come with no shortcut. Without the clipboard, it is typed. */
  insert(text: string, now: number): void {
    if (this.shared && text !== "") {
      this.send(PASTE, text.replace(/\r\n/g, "\n"), now);
    } else {
      this.type(text, now);
    }
  }

  /** Types text, or pastes it if it is too long for that. */
  type(text: string, now: number): void {
    const strokes = strokesOf(text.slice(0, 2 * MAX_TYPED_CHARACTERS + 1));
    if (strokes.length <= MAX_TYPED_CHARACTERS) {
      for (const stroke of strokes) {
        this.input.tap(stroke);
      }
    } else if (this.shared) {
      this.insert(text, now);
    } else {
      this.user.notify("tooLongToType");
    }
  }

  receive(line: string, now: number): void {
    const notice = NOTICES.find((each) => line === `notice ${each}`);
    if (notice) {
      this.sent = notice === "lost" ? undefined : this.sent;
      this.presentersIsNewer &&= notice !== "empty";
      this.user.notify(notice);
    } else if (this.shared) {
      this.sender.receive(line, now);
      const text = this.receiver.receive(line, now);
      const copy = Number(/^copied (\d{1,9})$/.exec(line)?.[1] ?? 0);
      if (copy > this.receiver.latest) {
        this.receiver.drop();
      }
      this.noteCopy(Math.max(copy, this.receiver.latest));
      if (text !== undefined) {
        this.received = text;
        this.user.offer(text, () => {
          this.own = text;
          this.mayHaveCopied = this.away;
        });
      }
    }
  }

  tick(now: number): void {
    if (!this.sender.tick(now)) {
      this.sent = undefined;
      this.user.notify("lost");
    }
  }

  private noteCopy(copy: number): void {
    if (copy > this.copiesSeen) {
      this.copiesSeen = copy;
      this.presentersIsNewer = true;
      this.received = undefined;
      this.own = this.mayHaveCopied ? undefined : this.own;
      this.mayHaveCopied = this.away;
      this.user.withdraw();
    }
  }

  private send(shortcut: Stroke, text: string, now: number): void {
    if (text !== this.sent) {
      const bytes = new TextEncoder().encode(text.slice(0, MAX_TEXT_BYTES + 1));
      if (bytes.length > MAX_TEXT_BYTES) {
        this.user.notify("tooLong");
        return;
      }
      this.sent = text;
      this.sender.send(++this.lastId, bytes, now);
    }
    this.presentersIsNewer = false;
    this.input.tap(shortcut, `paste ${this.lastId} ${this.copiesSeen}`);
  }
}
