import type { ChildProcess } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fromPng, type Image } from "./image.ts";
import { Mutter } from "./mutter.ts";
import { start, stop, until } from "./processes.ts";
import { type Reference, SessionBus, startBus } from "./session-bus.ts";
import { Widgets } from "./widgets.ts";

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

const STORE = "org.freedesktop.impl.portal.PermissionStore";
const PERMISSIONS: Reference = [STORE, "/org/freedesktop/impl/portal/PermissionStore"];
const ESCAPE = 0xff1b;
const SHELL: Reference = ["org.gnome.Shell", "/org/gnome/Shell"];
const SCREENSHOT: Reference = ["org.gnome.Shell.Screenshot", "/org/gnome/Shell/Screenshot"];

export interface WaylandOptions {
  /** Runs GNOME Shell and not just Mutter. Only then does the portal list windows. */
  shell?: boolean;
  /** Variables that the desktop's own programs get, and its clients do not. */
  ownEnv?: NodeJS.ProcessEnv;
}

/** A headless GNOME session on a private D-Bus: the compositor, PipeWire and the desktop portal. */
export class Wayland {
  readonly env: NodeJS.ProcessEnv;
  readonly bus: SessionBus;
  readonly widgets: Widgets;
  readonly mutter: Mutter;
  private readonly folder: string;
  private readonly parts: ChildProcess[];
  private ownEnv: NodeJS.ProcessEnv | undefined;

  private constructor(folder: string, daemon: ChildProcess) {
    const address = `unix:path=${folder}/bus`;
    this.folder = folder;
    this.parts = [daemon];
    this.bus = new SessionBus(join(folder, "bus"));
    this.widgets = new Widgets(this.bus);
    this.mutter = new Mutter(this.bus);
    this.env = {
      PATH: process.env.PATH,
      CASEMENT_JAVA_OPTS: process.env.CASEMENT_JAVA_OPTS,
      HOME: folder,
      XDG_RUNTIME_DIR: folder,
      LANG: "C.UTF-8",
      XDG_CURRENT_DESKTOP: "GNOME",
      XDG_SESSION_TYPE: "wayland",
      GSETTINGS_BACKEND: "keyfile",
      GSK_RENDERER: "cairo",
      DBUS_SESSION_BUS_ADDRESS: address,
      DBUS_SYSTEM_BUS_ADDRESS: address,
      AT_SPI_BUS_ADDRESS: address,
    };
  }

  /** `sizes` are those of the monitors from the left, such as "1280x800" or "1280x800 800x600". */
  static async open(
    sizes: string,
    { shell = false, ownEnv }: WaylandOptions = {},
  ): Promise<Wayland> {
    const folder = mkdtempSync(join(tmpdir(), "casement-wayland-"));
    mkdirSync(join(folder, ".config/glib-2.0/settings"), { recursive: true });
    writeFileSync(join(folder, ".config/glib-2.0/settings/keyfile"), SETTINGS);
    const session = new Wayland(folder, await startBus(join(folder, "bus")));
    session.ownEnv = ownEnv;
    await session.launch("org.a11y.atspi.Registry", "/usr/libexec/at-spi2-registryd");
    await session.launch("pipewire-0", "pipewire");
    await session.launch("pipewire-0", "wireplumber");
    await session.launch(
      shell ? "org.gnome.Shell.Introspect" : "org.gnome.Mutter.ScreenCast",
      shell ? "gnome-shell" : "mutter",
      ...["--headless", "--wayland", "--no-x11", "--wayland-display", "display"],
      ...sizes.split(" ").flatMap((size) => ["--virtual-monitor", size]),
    );
    await until("the compositor", () => existsSync(join(folder, "display")));
    session.env.WAYLAND_DISPLAY = "display";
    await session.launch(STORE, "/usr/libexec/xdg-permission-store");
    await session.launch(
      "org.freedesktop.impl.portal.desktop.gnome",
      "/usr/libexec/xdg-desktop-portal-gnome",
    );
    await session.launch("org.freedesktop.portal.Desktop", "/usr/libexec/xdg-desktop-portal");
    if (shell) {
      await session.leaveOverview();
    }
    return session;
  }

  /** The processes of the whole session. */
  get pids(): number[] {
    return this.parts.map(({ pid }) => pid ?? 0);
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

  /** The restore tokens that the portal would honour. */
  restoreTokens(): Promise<string[]> {
    return this.bus.call(PERMISSIONS, STORE, "List", "s", "screencast");
  }

  /** All monitors, as GNOME Shell's own screenshot has them. */
  async screenshot(): Promise<Image> {
    const file = join(this.folder, "screenshot.png");
    // The shell answers GNOME's screenshot program, whose part this connection plays.
    await this.bus.own("org.gnome.Screenshot");
    await this.bus.call(SCREENSHOT, SCREENSHOT[0], "Screenshot", "bbs", false, false, file);
    return fromPng(readFileSync(file));
  }

  async close(): Promise<void> {
    this.bus.close();
    for (const part of this.parts.reverse()) {
      await stop(part);
    }
    rmSync(this.folder, { recursive: true, force: true });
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

  /** Starts a program, and waits for `ready`: a name on the bus, or a socket in the folder. */
  private async launch(ready: string, ...command: string[]): Promise<void> {
    this.parts.push(start(command, { env: { ...this.env, ...this.ownEnv } }));
    await until(ready, () =>
      ready.includes(".") ? this.bus.has(ready) : existsSync(join(this.folder, ready)),
    );
  }
}
