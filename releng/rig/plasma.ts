import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { until } from "./processes.ts";
import type { Reference } from "./session-bus.ts";
import { createHome, WaylandSession } from "./wayland-session.ts";

const SETTINGS = {
  kdeglobals: "[KDE]\nAnimationDurationFactor=0\n",
  // Under Wayland, Qt reports places as if its window were bare and in the top left corner.
  kwinrc: "[Windows]\nPlacement=ZeroCornered\n",
  kwinrulesrc: "[General]\ncount=1\nrules=1\n[1]\nnoborder=true\nnoborderrule=2\n",
};

const OWN_ENV = {
  // KWin casts only when it draws with OpenGL, which it otherwise avoids without a GPU.
  KWIN_COMPOSE: "O2",
  QT_QPA_PLATFORM: "wayland",
  QT_QUICK_BACKEND: "software",
  QT_LINUX_ACCESSIBILITY_ALWAYS_ON: "1",
  // Qt 5 shows no widgets on a bus that it learns of from this variable, so it has to ask.
  AT_SPI_BUS_ADDRESS: undefined,
};

const BACKEND: Reference = [
  "org.freedesktop.impl.portal.desktop.kde",
  "/org/freedesktop/portal/desktop",
];
const DEVICES = "org.freedesktop.impl.portal.RemoteDesktop";
const SESSION = "/org/freedesktop/portal/desktop/session/presenter";
const REQUEST = "/org/freedesktop/portal/desktop/request/presenter";
const BUTTON_LEFT = 0x110;
const FAR = 10_000;

/** A headless KDE Plasma session: KWin and the portal, with no panel. */
export class Plasma extends WaylandSession {
  static async open(width: number, height: number): Promise<Plasma> {
    const home = await createHome(SETTINGS);
    // Debian's file asks for a capability to raise its priority, and containers refuse to run it.
    // A copy asks for none.
    const kwin = join(home.folder, "kwin_wayland");
    copyFileSync("/usr/bin/kwin_wayland", kwin);
    const session = new Plasma(home, "KDE", OWN_ENV);
    const address = session.env.AT_SPI_BUS_ADDRESS;
    session.bus.serve("/org/a11y/bus", "org.a11y.Bus", "GetAddress", "s", () => address);
    await session.bus.own("org.a11y.Bus");
    await session.start(
      [
        "org.kde.KWin",
        kwin,
        ...["--virtual", "--no-lockscreen", "--no-global-shortcuts", "--socket", "display"],
        ...["--width", `${width}`, "--height", `${height}`],
      ],
      "kde",
    );
    await session.plugIn();
    return session;
  }

  /** Picks the card with this title in the portal's dialog, which only the mouse can do. */
  async share(title: string): Promise<void> {
    await this.clickInDialog(title);
    await this.clickInDialog("Share");
  }

  cancel(): Promise<void> {
    return this.clickInDialog("Cancel");
  }

  /** Moves the mouse by way of the top left corner. */
  async moveTo(x: number, y: number): Promise<void> {
    await this.notify("PointerMotion", "dd", -FAR, -FAR);
    await this.notify("PointerMotion", "dd", x, y);
  }

  private async clickInDialog(name: string): Promise<void> {
    const widget = await until(`"${name}" in the portal's dialog`, async () => {
      const dialog = await this.widgets.window(/^Screen Sharing/);
      const isReady = dialog && (await this.widgets.isActive(dialog));
      return isReady ? this.widgets.find(dialog, name) : undefined;
    });
    await this.moveTo(...(await this.widgets.middleOf(widget, "screen")));
    await this.notify("PointerButton", "iu", BUTTON_LEFT, 1);
    await this.notify("PointerButton", "iu", BUTTON_LEFT, 0);
  }

  private async notify(what: string, types: string, ...values: unknown[]): Promise<void> {
    await this.bus.call(
      BACKEND,
      DEVICES,
      `Notify${what}`,
      `oa{sv}${types}`,
      SESSION,
      [],
      ...values,
    );
  }

  /** A headless compositor has no devices, so a session of the portal's backend stands in. */
  private async plugIn(): Promise<void> {
    const call = (member: string, signature: string, ...values: unknown[]) =>
      this.bus.call(BACKEND, DEVICES, member, `oos${signature}`, REQUEST, SESSION, "", ...values);
    const pointer = ["types", ["u", 2]];
    await call("CreateSession", "a{sv}", []);
    await call("SelectDevices", "a{sv}", [pointer]);
    await call("Start", "sa{sv}", "", []);
  }
}
