import { Display } from "./display.ts";

export const MONITOR = { width: 800, height: 600 };

/** Xorg's dummy driver with DUMMY0 as the primary monitor, and DUMMY1 to its right. */
export class TwoMonitors {
  readonly display: Display;

  private constructor(display: Display) {
    this.display = display;
  }

  static async open(windowManager = false): Promise<TwoMonitors> {
    const desktop = new TwoMonitors(await Display.open({ ...MONITOR, dummy: true, windowManager }));
    for (const output of ["DUMMY1", "DUMMY2"]) {
      desktop.display.run("xrandr", "--addmode", output, "800x600");
    }
    desktop.arrange("DUMMY0", "DUMMY1");
    desktop.makePrimary("DUMMY0");
    return desktop;
  }

  /** Turns these outputs on from left to right, and the others off, in one step. */
  arrange(...outputs: string[]): void {
    const args = ["DUMMY0", "DUMMY1", "DUMMY2"].flatMap((output) => {
      const place = outputs.indexOf(output);
      const on = ["--mode", "800x600", "--pos", `${place * MONITOR.width}x0`];
      return ["--output", output, ...(place < 0 ? ["--off"] : on)];
    });
    this.display.run("xrandr", ...args);
  }

  /** The primary monitor is screen:0. */
  makePrimary(output: string): void {
    this.display.run("xrandr", "--output", output, "--primary");
  }
}
