import { type Browser, launch, type Page } from "puppeteer-core";
import { fromPng, type Image } from "./image.ts";
import { run, TIMEOUT_MS, temporaryFolder, until } from "./processes.ts";

const QUIET = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
  "--no-default-browser-check",
  "--password-store=basic",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 10.77.*, EXCLUDE 127.0.0.1, EXCLUDE *.local",
];

const NETWORK_FEATURES = ["Translate", "MediaRouter", "OptimizationHints"];

// Chromium loads the address bar's pop-ups for each window, which doubles the CPU time of a start.
const ADDRESS_BAR_FEATURES = ["WebUIOmniboxPopup", "WebUIOmniboxAimPopup"];

const UNTHROTTLED = [
  "--disable-background-timer-throttling",
  "--disable-backgrounding-occluded-windows",
  "--disable-renderer-backgrounding",
];

export interface ChromiumOptions {
  /** With an X display's environment, the browser opens a real window there. */
  env?: NodeJS.ProcessEnv;
  /** A command prefix that puts the browser into another network namespace. */
  enter?: string[];
  flags?: string[];
  /** Reporting requests slows a page that makes many, as noVNC does for its images. */
  reportRequests?: boolean;
  /** Slows down hidden tabs, as a user's browser does. */
  throttles?: boolean;
}

export function chromium({
  env,
  enter = [],
  flags = [],
  reportRequests = false,
  throttles = false,
}: ChromiumOptions = {}): Promise<Browser> {
  const [program, ...args] = [...enter, "chromium"];
  const disabled = [...NETWORK_FEATURES, ...(env ? [] : ADDRESS_BAR_FEATURES)];
  return launch({
    executablePath: run(["which", program as string]),
    ignoreDefaultArgs: true,
    pipe: true,
    timeout: TIMEOUT_MS,
    networkEnabled: reportRequests,
    env,
    defaultViewport: null,
    args: [
      ...args,
      ...QUIET,
      `--disable-features=${disabled.join()}`,
      ...(throttles ? [] : UNTHROTTLED),
      ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
      ...(env ? [] : ["--headless"]),
      ...["--disable-gpu", "--force-color-profile=srgb", `--user-data-dir=${temporaryFolder()}`],
      ...flags,
      "about:blank",
    ],
  });
}

export interface FirefoxOptions {
  /** Further variables, such as a sound card's. */
  env?: NodeJS.ProcessEnv;
  preferences?: Record<string, unknown>;
}

export function firefox({ env, preferences }: FirefoxOptions = {}): Promise<Browser> {
  return launch({
    browser: "firefox",
    timeout: TIMEOUT_MS,
    executablePath: run(["which", "firefox-esr"]),
    env: { ...process.env, ...env, HOME: temporaryFolder() },
    extraPrefsFirefox: {
      "network.dns.disabled": true,
      "network.captive-portal-service.enabled": false,
      ...preferences,
    },
  });
}

/** Runs in the page, and records the text of every toast. */
function collectToasts(): void {
  const toasts: string[] = [];
  Object.assign(globalThis, { toasts });
  addEventListener("DOMContentLoaded", () => {
    const box = document.getElementById("toast");
    if (box) {
      new MutationObserver(() => toasts.push(box.textContent)).observe(box, { childList: true });
    }
  });
}

/** The viewer in a window of its own, with storage of its own. */
export class Guest {
  readonly page: Page;
  readonly errors: string[] = [];

  private constructor(page: Page) {
    this.page = page;
    page.setDefaultTimeout(TIMEOUT_MS);
    page.on("pageerror", (error) => this.errors.push(String(error)));
    page.on("console", (message) => message.type() === "error" && this.errors.push(message.text()));
  }

  static async open(browser: Browser, link: string, prepare?: (page: Page) => Promise<unknown>) {
    const guest = new Guest(await (await browser.createBrowserContext()).newPage());
    await guest.page.setViewport({ width: 1280, height: 720 });
    await guest.page.evaluateOnNewDocument(collectToasts);
    await prepare?.(guest.page);
    await guest.page.goto(link);
    return guest;
  }

  /** Opens another tab that shares this guest's storage, and so has the same key. */
  async newTab(link: string): Promise<Guest> {
    const tab = new Guest(await this.page.browserContext().newPage());
    await tab.page.goto(link);
    return tab;
  }

  /** Waits until the viewer is in a state such as "waiting" or "live". */
  async reach(state: string): Promise<void> {
    let seen: string | undefined;
    await until(
      () => `the state ${state}, not ${seen} (${this.errors})`,
      async () => {
        seen = await this.page.evaluate(() => document.body.dataset.state);
        return seen === state;
      },
    );
  }

  text(selector: string): Promise<string | null> {
    return this.page.$eval(selector, (element) => element.textContent);
  }

  /** What the window shows. */
  async screenshot(): Promise<Image> {
    return fromPng(await this.page.screenshot());
  }

  /** The picture at its own size, whatever the zoom, and without the cursor. */
  picture(): Promise<Image> {
    return this.canvas("canvas#picture");
  }

  /** One track's picture, among several. */
  tile(track: string): Promise<Image> {
    return this.canvas(`[data-track="${track}"] canvas`);
  }

  /** Where in the window a pixel of the picture is shown. The picture must not be rotated. */
  async spotOf(x: number, y: number): Promise<[number, number]> {
    const { left, top, scale } = await this.page.$eval("canvas#picture", (canvas) => {
      const { left, top, width } = canvas.getBoundingClientRect();
      return { left, top, scale: width / canvas.width };
    });
    return [left + (x + 0.5) * scale, top + (y + 0.5) * scale];
  }

  /** Clicks a toolbar button once it is offered. The toolbar fades until the pointer moves. */
  async press(id: string): Promise<void> {
    await until(id, () => this.page.$eval(id, (button) => button.checkVisibility()));
    await this.page.mouse.move(5, 5);
    await this.page.mouse.move(9, 9);
    await this.page.click(id);
  }

  /** Waits until an element's text includes this text. */
  async reads(selector: string, text: string): Promise<void> {
    await until(`"${text}" in ${selector}`, async () =>
      (await this.text(selector))?.includes(text),
    );
  }

  /**
   * Waits for a toast with this text, even one that has gone again. Each toast counts only once.
   */
  async seesToast(text: string): Promise<void> {
    await until(`a toast with "${text}"`, () =>
      this.page.evaluate((wanted) => {
        const toasts: string[] = Reflect.get(globalThis, "toasts");
        return toasts.splice(0, toasts.findIndex((each) => each.includes(wanted)) + 1).length > 0;
      }, text),
    );
  }

  async close(): Promise<void> {
    // A browser that was closed first has taken its guests with it.
    if (this.page.browser().connected) {
      await this.page.browserContext().close();
    }
  }

  private async canvas(selector: string): Promise<Image> {
    const url = await this.page.$eval(selector, (canvas) =>
      (canvas as HTMLCanvasElement).toDataURL(),
    );
    return fromPng(Buffer.from(url.slice(url.indexOf(",") + 1), "base64"));
  }
}
