import { setTimeout as pause } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "puppeteer-core";
import { chromium } from "../rig/browser.ts";
import { Display } from "../rig/display.ts";
import { type Area, identical } from "../rig/image.ts";
import { temporaryFolder, until } from "../rig/processes.ts";
import { SCREEN } from "./testbed.ts";

/** A display with a window manager, on which real programs are set up to be recorded. */
export class Desktop {
  readonly display: Display;
  readonly home = temporaryFolder();
  private browser: Browser | undefined;

  private constructor(display: Display) {
    this.display = display;
    // The user's own settings must not change what is recorded.
    Object.assign(display.env, {
      HOME: this.home,
      XDG_CONFIG_HOME: this.home,
      NO_AT_BRIDGE: "1",
      SDL_RENDER_DRIVER: "software",
    });
  }

  static async open(): Promise<Desktop> {
    return new Desktop(await Display.open({ ...SCREEN, windowManager: true }));
  }

  /** Starts a program, and returns its window's id. Without an area, the window is maximised. */
  launch(command: string[], title: string, area?: Area): Promise<string> {
    this.display.start(...command);
    return this.arrange(title, area);
  }

  /** Opens a file in a maximised browser, and returns its window's id. */
  async browse(file: string): Promise<string> {
    const flags = ["--enable-smooth-scrolling", "--test-type"];
    this.browser = await chromium({ env: this.display.env, flags });
    const [tab] = (await this.browser.pages()) as [Page];
    await tab.goto(pathToFileURL(file).href);
    // The keyboard's focus starts in the address bar.
    await tab.bringToFront();
    return this.arrange("Chromium");
  }

  async close(): Promise<void> {
    await this.browser?.close();
    await this.display.close();
  }

  private async arrange(title: string, area?: Area): Promise<string> {
    const listed = await until(`a window with "${title}"`, () =>
      this.display
        .run("wmctrl", "-l")
        .split("\n")
        .find((line) => line.includes(title)),
    );
    const id = listed.split(" ")[0] as string;
    // A program that is still starting may set its window's size once more.
    await this.settle();
    const change = area
      ? ["-e", [0, area.x, area.y, area.width, area.height].join()]
      : ["-b", "add,maximized_vert,maximized_horz"];
    this.display.run("wmctrl", "-i", "-r", id, ...change);
    await this.settle();
    return id;
  }

  /** Waits until the screen stands still for a second, but not for ever, since a film never does. */
  private async settle(): Promise<void> {
    for (let second = 0; second < 4; second++) {
      const before = this.display.framebuffer.read();
      await pause(1000);
      if (identical(before, this.display.framebuffer.read())) {
        return;
      }
    }
  }
}
