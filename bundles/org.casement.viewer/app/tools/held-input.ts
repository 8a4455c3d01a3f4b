import {
  ALT,
  CONTROL,
  type KeyEvent,
  META,
  MODIFIERS,
  modifierOf,
  modifiersOf,
  SHIFT,
  type Stroke,
  strokeOf,
} from "./keys.ts";

/** How often `keepAlive` must be called. The presenter releases everything after 3 s without. */
export const KEEP_ALIVE_MS = 500;

/**
 * Turns key events into presses and releases, and remembers what is down at the presenter's end.
 *
 * Alt and Super go down only with the next input, because they also start shortcuts that the
 * guest's own desktop takes. The presenter would see them tapped alone, which opens menus.
 */
export class HeldInput {
  private readonly send: (line: string, kind?: string) => void;
  private readonly canHold: boolean;
  private readonly isApple: boolean;
  /** The names under which each physical key is down. Shift changes the name of a repeat. */
  private readonly keys = new Map<string, Set<string>>();
  private readonly buttons = new Set<string>();
  private modifiers = 0;
  /** Alt or Super, while it is down alone and not sent. */
  private lone: { bit: number; keepAlives: number } | undefined;
  private mustConfirm = false;

  /** Without `canHold`, the presenter is of version 1, and each press includes its release. */
  constructor(send: (line: string, kind?: string) => void, canHold: boolean, isApple: boolean) {
    this.send = send;
    this.canHold = canHold;
    this.isApple = isApple;
  }

  /** Returns whether the key has been dealt with, and the browser should not act on it. */
  keyDown(event: KeyEvent & { repeat: boolean }): boolean {
    const bit = modifierOf(event.key, this.isApple);
    if (bit) {
      const down = modifiersOf(event, this.isApple) | bit;
      this.setModifiers(down & (this.modifiers | SHIFT | CONTROL));
      if (!event.repeat) {
        // A Mac's Option only chooses characters.
        const isLone = down === bit && bit >= ALT && !this.isApple;
        this.lone = isLone ? { bit, keepAlives: 0 } : undefined;
      }
      return bit >= ALT && this.canHold;
    }
    this.lone = undefined;
    const stroke = strokeOf(event, this.isApple);
    // A Mac reports no release under Command, and an on-screen keyboard no physical key.
    const staysDown = !(this.isApple && event.metaKey) && !/^(Unidentified)?$/.test(event.code);
    if (stroke && this.canHold && staysDown) {
      this.press(event.code, stroke);
    } else if (stroke) {
      this.tap(stroke);
    }
    return stroke !== undefined;
  }

  keyUp(event: KeyEvent): void {
    const bit = modifierOf(event.key, this.isApple);
    if (bit && this.lone?.bit === bit) {
      this.setModifiers(bit);
      this.setModifiers(0);
    }
    this.lone = undefined;
    const releasesAll = this.isApple && event.key === "Meta";
    for (const code of releasesAll ? [...this.keys.keys()] : [event.code]) {
      this.release(code);
    }
    // On Linux, some browsers still report a modifier as down in the event of its own release.
    this.setModifiers(this.modifiers & modifiersOf(event, this.isApple) & ~bit);
  }

  /** Presses a key and releases it. The modifiers that are held stay down, if it has them. */
  tap({ name, modifiers }: Stroke, verb = "key"): void {
    this.lone = undefined;
    const bit = modifierOf(name, false);
    this.setModifiers(bit || this.modifiers & modifiers);
    if (bit) {
      this.setModifiers(0);
    } else {
      this.send(`${verb} ${name} ${modifiers}`);
    }
  }

  /** Sends one of the pointer's lines. */
  pointer(line: string, kind?: string): void {
    const [motion, , , button = "", modifiers] = line.split(" ");
    if (Number(modifiers) & (ALT | META)) {
      this.lone = undefined;
    }
    this.setModifiers(Number(modifiers));
    this.send(line, kind);
    if (motion === "down" && this.canHold) {
      this.buttons.add(button);
      this.sendHeld();
    } else if (motion === "up") {
      this.buttons.delete(button);
    }
  }

  releaseKeys(): void {
    this.lone = undefined;
    for (const code of [...this.keys.keys()]) {
      this.release(code);
    }
    this.setModifiers(0);
  }

  /** Names all that is held. It does so once more afterwards, in case a release was dropped. */
  keepAlive(): void {
    if (this.lone?.bit === ALT && ++this.lone.keepAlives > 1) {
      this.lone = undefined;
      this.setModifiers(ALT);
    }
    if (this.mustConfirm) {
      this.sendHeld();
    }
  }

  private sendHeld(): void {
    const modifiers = MODIFIERS.filter((_, index) => this.modifiers & (1 << index));
    const held = [...modifiers, ...this.names(), ...this.buttons];
    this.mustConfirm = held.length > 0;
    this.send(["held", ...held].join(" "));
  }

  private press(code: string, { name, modifiers }: Stroke): void {
    this.setModifiers(modifiers);
    this.keys.set(code, new Set(this.keys.get(code)).add(name));
    this.mustConfirm = true;
    this.send(`keydown ${name} ${modifiers}`);
  }

  private release(code: string): void {
    const names = this.keys.get(code) ?? [];
    this.keys.delete(code);
    for (const name of names) {
      if (!this.names().has(name)) {
        this.send(`keyup ${name} ${this.modifiers}`);
      }
    }
  }

  private names(): Set<string> {
    return new Set([...this.keys.values()].flatMap((names) => [...names]));
  }

  private setModifiers(wanted: number): void {
    // Releases go first, so that no combination is down that the guest never held.
    for (const down of this.canHold ? [false, true] : []) {
      MODIFIERS.forEach((name, index) => {
        const bit = 1 << index;
        if ((down ? wanted & ~this.modifiers : this.modifiers & ~wanted) & bit) {
          this.modifiers ^= bit;
          this.mustConfirm = true;
          this.send(`${down ? "keydown" : "keyup"} ${name} ${this.modifiers}`);
        }
      });
    }
  }
}
