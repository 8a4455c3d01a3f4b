import { until } from "./processes.ts";
import type { Reference, SessionBus } from "./session-bus.ts";

const DISPLAYS: Reference = ["org.gnome.Mutter.DisplayConfig", "/org/gnome/Mutter/DisplayConfig"];
const DEVICES: Reference = ["org.gnome.Mutter.RemoteDesktop", "/org/gnome/Mutter/RemoteDesktop"];
const BUTTON_LEFT = 0x110;

type Mode = [id: string, width: number, height: number];
type Monitor = [[connector: string], Mode[]];

/** What the presenter does at a GNOME desktop: its display settings, its mouse and its keyboard. */
export class Mutter {
  private readonly bus: SessionBus;
  private devices: Promise<Reference> | undefined;

  constructor(bus: SessionBus) {
    this.bus = bus;
  }

  /** The size of each monitor in pixels, such as "1280x800". */
  async monitors(): Promise<string[]> {
    const [, monitors] = await this.state();
    return monitors.map(([, [mode]]) => `${mode?.[1]}x${mode?.[2]}`);
  }

  /**
   * Puts monitors side by side from the left. Each is given by its index and its scale, and the
   * first is the primary one.
   */
  async arrange(...row: [index: number, scale: number][]): Promise<void> {
    const [serial, monitors] = await this.state();
    let left = 0;
    const layout = row.map(([index, scale]) => {
      const [[connector], [mode]] = monitors[index] as Monitor;
      const [id, width] = mode as Mode;
      const x = left;
      left += Math.round(width / scale);
      return [x, 0, scale, 0, x === 0, [[connector, id, []]]];
    });
    const [signature, temporary] = ["uua(iiduba(ssa{sv}))a{sv}", 1];
    await this.bus.call(
      DISPLAYS,
      DISPLAYS[0],
      "ApplyMonitorsConfig",
      signature,
      serial,
      temporary,
      layout,
      [],
    );
  }

  /** Moves the mouse by this many logical pixels. */
  move(dx: number, dy: number): Promise<void> {
    return this.notify("PointerMotionRelative", "dd", dx, dy);
  }

  /** Moves the mouse to a logical position, by way of the top left corner. */
  async moveTo(x: number, y: number): Promise<void> {
    // Each move stops at the edge of the monitor that it starts on, unless it ends on another.
    for (let step = 0; step < 12; step++) {
      await this.move(-300, 0);
      await this.move(0, -300);
    }
    await this.move(x, y);
  }

  /** Shakes the mouse from side to side until that has had its effect. */
  async shakeUntil(done: () => boolean): Promise<void> {
    let dx = -100;
    await until("the shake to have its effect", async () => {
      dx = -dx;
      await this.move(dx, 0);
      return done();
    });
  }

  async click(): Promise<void> {
    await this.notify("PointerButton", "ib", BUTTON_LEFT, true);
    await this.notify("PointerButton", "ib", BUTTON_LEFT, false);
  }

  /** Presses these keysyms together. */
  async press(...keysyms: number[]): Promise<void> {
    for (const keysym of keysyms) {
      await this.notify("KeyboardKeysym", "ub", keysym, true);
    }
    for (const keysym of keysyms.toReversed()) {
      await this.notify("KeyboardKeysym", "ub", keysym, false);
    }
  }

  private state(): Promise<[serial: number, monitors: Monitor[]]> {
    return this.bus.call(DISPLAYS, DISPLAYS[0], "GetCurrentState");
  }

  private async notify(what: string, signature: string, ...values: unknown[]): Promise<void> {
    this.devices ??= this.plugIn();
    const session = await this.devices;
    try {
      await this.bus.call(session, `${DEVICES[0]}.Session`, `Notify${what}`, signature, ...values);
    } catch (error) {
      // The shell's indicator ends this session along with all others.
      this.devices = undefined;
      throw error;
    }
  }

  /** A headless compositor has no devices, so a session of its own interface stands in for them. */
  private async plugIn(): Promise<Reference> {
    const path = await this.bus.call<string>(DEVICES, DEVICES[0], "CreateSession");
    const session: Reference = [DEVICES[0], path];
    await this.bus.call(session, `${DEVICES[0]}.Session`, "Start");
    return session;
  }
}
