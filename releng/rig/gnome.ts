import { chmodSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fromPng, type Image } from "./image.ts";
import { Mutter } from "./mutter.ts";
import { until } from "./processes.ts";
import type { Reference } from "./session-bus.ts";
import { createHome, WaylandSession } from "./wayland-session.ts";

const SETTINGS = `[org/gnome/mutter]
experimental-features=['scale-monitor-framebuffer']
[org/gnome/desktop/interface]
enable-animations=false
enable-hot-corners=false
cursor-blink=false
[org/gnome/desktop/background]
picture-options='none'
[org/gnome/desktop/notifications]
show-banners=false
[org/gnome/desktop/input-sources]
sources=[('xkb', 'de')]
[org/gnome/shell]
welcome-dialog-last-shown-version='999'
`;

/** Mutter tells only its own child where Xwayland is, and ends when that child does. */
const REPORT_X11 = 'echo "$DISPLAY $XAUTHORITY" > "$0"; exec tail --pid $PPID -f /dev/null';

const X11_SOCKETS = "/tmp/.X11-unix";
const ESCAPE = 0xff1b;
const SHELL: Reference = ["org.gnome.Shell", "/org/gnome/Shell"];
const SCREENSHOT: Reference = ["org.gnome.Shell.Screenshot", "/org/gnome/Shell/Screenshot"];

export interface GnomeOptions {
  /** Runs GNOME Shell and not just Mutter. Only then does the portal list windows. */
  shell?: boolean;
  /** Lets Mutter run Xwayland, and gives its clients `DISPLAY`. Not with `shell`. */
  xwayland?: boolean;
  /** Variables that the desktop's own programs get, and its clients do not. */
  ownEnv?: NodeJS.ProcessEnv;
}

/** A headless GNOME session. */
export class Gnome extends WaylandSession {
  readonly mutter = new Mutter(this.bus);

  /** `sizes` are those of the monitors from the left, such as "1280x800" or "1280x800 800x600". */
  static async open(sizes: string, options: GnomeOptions = {}): Promise<Gnome> {
    const { shell = false, xwayland = false, ownEnv } = options;
    const home = await createHome({ "glib-2.0/settings/keyfile": SETTINGS });
    const session = new Gnome(home, "GNOME", ownEnv);
    const x11 = join(home.folder, "x11");
    // Left to itself, Mutter makes this folder under the umask and then refuses it as not writable.
    if (xwayland && mkdirSync(X11_SOCKETS, { recursive: true })) {
      chmodSync(X11_SOCKETS, 0o1777);
    }
    await session.start(
      [
        shell ? "org.gnome.Shell.Introspect" : "org.gnome.Mutter.ScreenCast",
        shell ? "gnome-shell" : "mutter",
        ...["--headless", "--wayland", "--wayland-display", "display"],
        ...sizes.split(" ").flatMap((size) => ["--virtual-monitor", size]),
        ...(xwayland ? ["--", "sh", "-c", REPORT_X11, x11] : ["--no-x11"]),
      ],
      "gnome",
    );
    if (xwayland) {
      const read = () => /^(.+) (.+)\n/.exec(readFileSync(x11, "utf8")) ?? undefined;
      [, session.env.DISPLAY, session.env.XAUTHORITY] = await until("Xwayland", read);
    }
    if (shell) {
      await session.leaveOverview();
    }
    return session;
  }

  /** Picks a row in the portal's dialog for sharing, and presses a button. */
  answer(button: "Share" | "Cancel", row = 0): Promise<void> {
    return this.answerDialog(/^Screen Share$/, button, row);
  }

  /** Answers the portal's dialog for remote control, in which a monitor is picked again. */
  async allowControl(row = 0, interaction = true): Promise<void> {
    await until("the dialog for control", async () => {
      const dialog = await this.widgets.window(/^Remote desktop$/);
      const toggle =
        dialog && (await this.widgets.find(dialog, "Allow remote interaction", "switch"));
      return toggle && (!interaction || this.widgets.press(toggle));
    });
    await this.answerDialog(/^Remote desktop$/, "Share", row);
  }

  /** All monitors, as GNOME Shell's own screenshot has them. */
  async screenshot(): Promise<Image> {
    const file = join(this.folder, "screenshot.png");
    // The shell answers GNOME's screenshot program, whose part this connection plays.
    await this.bus.own("org.gnome.Screenshot");
    await this.bus.call(SCREENSHOT, SCREENSHOT[0], "Screenshot", "bbs", false, false, file);
    return fromPng(readFileSync(file));
  }

  /** The shell starts in its overview, where windows are shown small. */
  private async leaveOverview(): Promise<void> {
    const isInOverview = () => this.bus.property(SHELL, SHELL[0], "OverviewActive");
    await until("the overview", isInOverview);
    await until("the overview to close", async () => {
      await this.mutter.press(ESCAPE);
      return !(await isInOverview());
    });
  }

  private async answerDialog(title: RegExp, button: string, row: number): Promise<void> {
    await until(`the dialog ${title}`, async () => {
      const dialog = await this.widgets.window(title);
      const list = dialog && (await this.widgets.find(dialog, "GtkListBox"));
      const found = dialog && (await this.widgets.find(dialog, `_${button} ${button}`));
      // The list of windows is filled after the dialog has opened.
      const picked = button === "Cancel" || (list && (await this.widgets.select(list, row)));
      return picked && found && this.widgets.press(found);
    });
  }
}
