import type { ChildProcess } from "node:child_process";
import {
  closeSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { start, stop, until } from "./processes.ts";
import { type Reference, SessionBus, startBus } from "./session-bus.ts";
import { Widgets } from "./widgets.ts";

const STORE = "org.freedesktop.impl.portal.PermissionStore";
const PERMISSIONS: Reference = [STORE, "/org/freedesktop/impl/portal/PermissionStore"];

/** A new home folder, and the D-Bus daemon that listens in it. */
export interface Home {
  folder: string;
  daemon: ChildProcess;
}

/** `settings` has the text of each file in the folder `.config`. */
export async function createHome(settings: Record<string, string>): Promise<Home> {
  const folder = mkdtempSync(join(tmpdir(), "casement-wayland-"));
  for (const [name, text] of Object.entries(settings)) {
    const file = join(folder, ".config", name);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  }
  return { folder, daemon: await startBus(join(folder, "bus")) };
}

/** What every headless Wayland desktop has: a private D-Bus, PipeWire and the desktop portal. */
export class WaylandSession {
  readonly env: NodeJS.ProcessEnv;
  readonly bus: SessionBus;
  readonly widgets: Widgets;
  protected readonly folder: string;
  private readonly parts: ChildProcess[];
  private readonly ownEnv: NodeJS.ProcessEnv;

  /** `ownEnv` has variables that the desktop's own programs get, and its clients do not. */
  protected constructor({ folder, daemon }: Home, desktop: string, ownEnv: NodeJS.ProcessEnv = {}) {
    const address = `unix:path=${folder}/bus`;
    this.folder = folder;
    this.parts = [daemon];
    this.ownEnv = ownEnv;
    this.bus = new SessionBus(join(folder, "bus"));
    this.widgets = new Widgets(this.bus);
    this.env = {
      PATH: process.env.PATH,
      CASEMENT_JAVA_OPTS: process.env.CASEMENT_JAVA_OPTS,
      HOME: folder,
      XDG_RUNTIME_DIR: folder,
      LANG: "C.UTF-8",
      XDG_CURRENT_DESKTOP: desktop,
      XDG_SESSION_TYPE: "wayland",
      GSETTINGS_BACKEND: "keyfile",
      GSK_RENDERER: "cairo",
      DBUS_SESSION_BUS_ADDRESS: address,
      DBUS_SYSTEM_BUS_ADDRESS: address,
      AT_SPI_BUS_ADDRESS: address,
    };
  }

  /** The processes of the whole session. */
  get pids(): number[] {
    return this.parts.map(({ pid }) => pid ?? 0);
  }

  /** The restore tokens that the portal would honour. */
  restoreTokens(): Promise<string[]> {
    return this.bus.call(PERMISSIONS, STORE, "List", "s", "screencast");
  }

  async close(): Promise<void> {
    this.bus.close();
    for (const part of this.parts.reverse()) {
      await stop(part);
    }
    rmSync(this.folder, { recursive: true, force: true });
  }

  /**
   * Starts the session.
   *
   * @param compositor its name on the bus, and a command that makes the socket `display`
   * @param backend the name of the portal's backend, such as "gnome"
   */
  protected async start(compositor: [string, ...string[]], backend: string): Promise<void> {
    await this.launch("org.a11y.atspi.Registry", "/usr/libexec/at-spi2-registryd");
    await this.launch("pipewire-0", "pipewire");
    await this.launch("pipewire-0", "wireplumber");
    await this.launch(...compositor);
    await until("the compositor", () => existsSync(join(this.folder, "display")));
    this.env.WAYLAND_DISPLAY = "display";
    await this.launch(STORE, "/usr/libexec/xdg-permission-store");
    const name = `org.freedesktop.impl.portal.desktop.${backend}`;
    await this.launch(name, programOf(name));
    await this.launch("org.freedesktop.portal.Desktop", "/usr/libexec/xdg-desktop-portal");
  }

  /** Starts a program, and waits for `ready`: a name on the bus, or a socket in the folder. */
  private async launch(ready: string, ...command: string[]): Promise<void> {
    const log = join(this.folder, `${this.parts.length}.log`);
    const stderr = openSync(log, "w");
    const env = { ...this.env, ...this.ownEnv };
    this.parts.push(start(command, { env, stdio: ["ignore", "ignore", stderr] }));
    closeSync(stderr);
    await until(
      () => `${ready}. ${command[0]} said:\n${readFileSync(log, "utf8").slice(-2000)}`,
      () => (ready.includes(".") ? this.bus.has(ready) : existsSync(join(this.folder, ready))),
    );
  }
}

/** The program that a session bus would start for this name. */
function programOf(name: string): string {
  const service = readFileSync(`/usr/share/dbus-1/services/${name}.service`, "utf8");
  return /^Exec=(\S+)/m.exec(service)?.[1] as string;
}
