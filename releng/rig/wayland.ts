import type { ChildProcess } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import dbus from "dbus-native";
import { start, stop, until } from "./processes.ts";

type Reference = [bus: string, path: string];

const BUS: Reference = ["org.freedesktop.DBus", "/org/freedesktop/DBus"];
const REGISTRY: Reference = ["org.a11y.atspi.Registry", "/org/a11y/atspi/accessible/root"];
const ACCESSIBLE = "org.a11y.atspi.Accessible";

/** A headless GNOME session on a private D-Bus: the compositor, PipeWire and the desktop portal. */
export class Wayland {
  readonly env: NodeJS.ProcessEnv;
  private readonly folder = mkdtempSync(join(tmpdir(), "casement-wayland-"));
  private readonly parts: ChildProcess[] = [];
  private bus: dbus.MessageBus | undefined;

  private constructor() {
    const address = `unix:path=${this.folder}/bus`;
    this.env = {
      ...{
        PATH: process.env.PATH,
        HOME: this.folder,
        XDG_RUNTIME_DIR: this.folder,
        LANG: "C.UTF-8",
      },
      ...{
        XDG_CURRENT_DESKTOP: "GNOME",
        XDG_SESSION_TYPE: "wayland",
        GSETTINGS_BACKEND: "memory",
        GSK_RENDERER: "cairo",
      },
      ...{
        DBUS_SESSION_BUS_ADDRESS: address,
        DBUS_SYSTEM_BUS_ADDRESS: address,
        AT_SPI_BUS_ADDRESS: address,
      },
    };
  }

  static async open(size: string): Promise<Wayland> {
    const session = new Wayland();
    const { folder } = session;
    const policy = '<allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/>';
    writeFileSync(
      join(folder, "bus.conf"),
      `<busconfig><listen>unix:path=${folder}/bus</listen><policy context="default">${policy}</policy></busconfig>`,
    );
    await session.launch("bus", "dbus-daemon", `--config-file=${folder}/bus.conf`);
    session.bus = dbus.createClient({ socket: join(folder, "bus") });
    await session.launch(REGISTRY[0], "/usr/libexec/at-spi2-registryd");
    await session.launch("pipewire-0", "pipewire");
    await session.launch("pipewire-0", "wireplumber");
    await session.launch(
      "org.gnome.Mutter.ScreenCast",
      "mutter",
      "--headless",
      "--wayland",
      "--no-x11",
      "--virtual-monitor",
      size,
      "--wayland-display",
      "display",
    );
    await until("the compositor", () => existsSync(join(folder, "display")));
    session.env.WAYLAND_DISPLAY = "display";
    await session.launch(
      "org.freedesktop.impl.portal.PermissionStore",
      "/usr/libexec/xdg-permission-store",
    );
    await session.launch(
      "org.freedesktop.impl.portal.desktop.gnome",
      "/usr/libexec/xdg-desktop-portal-gnome",
    );
    await session.launch("org.freedesktop.portal.Desktop", "/usr/libexec/xdg-desktop-portal");
    return session;
  }

  /** Picks the monitor in the portal's dialog, and presses a button. */
  async answer(button: "Share" | "Cancel"): Promise<void> {
    await until("the portal's dialog", async () => {
      const dialog = await this.find(REGISTRY, "Screen Share", 2);
      const list = dialog && (await this.find(dialog, "GtkListBox"));
      const found = dialog && (await this.find(dialog, `_${button} ${button}`));
      if (list) {
        await this.call(list, "org.a11y.atspi.Selection", "SelectChild", "i", 0);
      }
      return found && this.call<boolean>(found, "org.a11y.atspi.Action", "DoAction", "i", 0);
    });
  }

  async close(): Promise<void> {
    this.bus?.connection.end();
    for (const part of this.parts.reverse()) {
      await stop(part);
    }
    rmSync(this.folder, { recursive: true, force: true });
  }

  /** Starts a program, and waits for `ready`: a name on the bus, or a socket in the folder. */
  private async launch(ready: string, ...command: string[]): Promise<void> {
    this.parts.push(start(command, { env: this.env }));
    await until(ready, () =>
      ready.includes(".")
        ? this.call(BUS, BUS[0], "NameHasOwner", "s", ready)
        : existsSync(join(this.folder, ready)),
    );
  }

  private async find(parent: Reference, name: string, depth = 20): Promise<Reference | undefined> {
    for (const child of depth > 0
      ? await this.call<Reference[]>(parent, ACCESSIBLE, "GetChildren")
      : []) {
      const own = await this.call(
        child,
        "org.freedesktop.DBus.Properties",
        "Get",
        "ss",
        ACCESSIBLE,
        "Name",
      );
      const found = own === name ? child : await this.find(child, name, depth - 1);
      if (found) {
        return found;
      }
    }
    return undefined;
  }

  private async call<T>(
    [destination, path]: Reference,
    interfaceName: string,
    member: string,
    signature?: string,
    ...body: unknown[]
  ): Promise<T> {
    return (await this.bus?.invoke<T>({
      destination,
      path,
      interface: interfaceName,
      member,
      ...(signature && { signature, body }),
    })) as T;
  }
}
