import type { ChildProcess } from "node:child_process";

import { join } from "node:path";
import type { Readable } from "node:stream";
import dbus from "dbus-native";
import type { Display } from "./display.ts";
import { firstLine, start, stop, temporaryFolder, until } from "./processes.ts";

type Reference = [bus: string, path: string];

interface Control {
  reference: Reference;
  name: string;
  enabled: boolean;
  focused: boolean;
}

const ROOT: Reference = ["org.a11y.atspi.Registry", "/org/a11y/atspi/accessible/root"];
const ACCESSIBLE = "org.a11y.atspi.Accessible";
const BUSY = 1 << 3;
const FOCUSED = 1 << 12;
const SENSITIVE = 1 << 24;
const SHOWING = 1 << 25;

/** Finds a window's controls by the names that a screen reader would say, through AT-SPI. */
export class Accessibility {
  readonly env: NodeJS.ProcessEnv;
  readonly display: Display;
  private readonly bus: dbus.MessageBus;
  private readonly daemons: ChildProcess[];
  private lastSeen = "";

  private constructor(display: Display, socket: string, address: string, daemon: ChildProcess) {
    this.display = display;
    this.env = { ...display.env, AT_SPI_BUS_ADDRESS: address, NO_AT_BRIDGE: undefined };
    this.bus = dbus.createClient({ socket });
    this.daemons = [start(["/usr/libexec/at-spi2-registryd"], { env: this.env }), daemon];
  }

  static async open(display: Display): Promise<Accessibility> {
    const socket = join(temporaryFolder(), "bus");
    const args = ["--session", "--print-address", `--address=unix:path=${encodeURI(socket)}`];
    const daemon = start(["dbus-daemon", ...args], { stdio: ["ignore", "pipe", "ignore"] });
    const address = await firstLine("the accessibility bus", daemon.stdout as Readable);
    const opened = new Accessibility(display, socket, address, daemon);
    await until("the accessibility registry", () => opened.children(ROOT));
    return opened;
  }

  /** Waits until a visible control's name includes this text. */
  async sees(text: string): Promise<void> {
    await until(
      () => `"${text}" among ${this.lastSeen}`,
      async () => (await this.controls()).some(({ name }) => name.includes(text)),
    );
  }

  /** Waits for a control whose name matches, and returns that name. */
  read(pattern: RegExp): Promise<string> {
    return until(
      () => `${pattern} among ${this.lastSeen}`,
      async () => (await this.controls()).find(({ name }) => pattern.test(name))?.name,
    );
  }

  /** Waits until no visible control's name includes this text. */
  async lacks(text: string): Promise<void> {
    await until(
      `"${text}" to go`,
      async () => !(await this.controls()).some(({ name }) => name.includes(text)),
    );
  }

  /** Waits until the control with this name has the focus. */
  async hasFocus(name: string): Promise<void> {
    await until(`the focus on "${name}"`, async () =>
      (await this.controls()).some((each) => each.name === name && each.focused),
    );
  }

  /** The names of the visible controls in the window with this title. */
  async namesIn(title: string): Promise<string[]> {
    const window = (await this.controls()).find(({ name }) => name.trim() === title);
    return window ? (await this.showingIn(window.reference)).map(({ name }) => name) : [];
  }

  /** The middle of the topmost enabled control with this name, after skipping `skip` of them. */
  locate(name: string, skip = 0): Promise<[string, string]> {
    return until(
      () => `"${name}" among ${this.lastSeen}`,
      async () => {
        const found = (await this.controls()).filter((each) => each.name === name && each.enabled);
        const places = await Promise.all(found.map((each) => this.middleOf(each)));
        // A tab folder lists its visible view under each of its tabs, so controls come up twice.
        const distinct = [...new Map(places.map((place) => [String(place), place])).values()];
        return distinct.sort((a, b) => Number(a[1]) - Number(b[1]))[skip];
      },
    );
  }

  /** The text that each label and field shows. GTK gives a field no name to find it by. */
  async texts(): Promise<string[]> {
    const read = ({ reference }: Control) =>
      this.call<string>(reference, "org.a11y.atspi.Text", "GetText", "ii", 0, -1).catch(() => "");
    return Promise.all((await this.controls()).map(read));
  }

  /** Clicks with the X server's pointer, as a user does, and not through AT-SPI. */
  async click(name: string, skip = 0): Promise<void> {
    this.display.run("xdotool", "mousemove", ...(await this.locate(name, skip)), "click", "1");
  }

  /**
   * Clicks a button that goes away when it is pressed, again if it stays. A view that has only just
   * come forward can report a button before it has its place.
   */
  async answer(name: string): Promise<void> {
    await this.click(name);
    await until(`"${name}" to go`, async () => {
      const button = (await this.controls()).find((each) => each.name === name);
      if (button) {
        this.display.run("xdotool", "mousemove", ...(await this.middleOf(button)), "click", "1");
      }
      return !button;
    });
  }

  /** Clicks the field to the right of a form's label, and returns where. Button 2 pastes. */
  async clickBeside(label: string, button = 1): Promise<[string, string]> {
    const [x, y] = await this.locate(label);
    const spot: [string, string] = [String(Number(x) + 260), y];
    this.display.run("xdotool", "mousemove", ...spot, "click", String(button));
    return spot;
  }

  async close(): Promise<void> {
    this.bus.connection.end();
    await Promise.all(this.daemons.map(stop));
  }

  private async middleOf({ reference }: Control): Promise<[string, string]> {
    const [x = 0, y = 0, width = 0, height = 0] = await this.call<number[]>(
      reference,
      "org.a11y.atspi.Component",
      "GetExtents",
      "u",
      0,
    );
    return [String(x + (width >> 1)), String(y + (height >> 1))];
  }

  private async controls(): Promise<Control[]> {
    const applications = await this.children(ROOT);
    const found = (await Promise.all(applications.map((each) => this.showingIn(each)))).flat();
    this.lastSeen = found.flatMap(({ name }) => name || []).join(" | ");
    return found;
  }

  private async showingIn(parent: Reference): Promise<Control[]> {
    const describe = async (reference: Reference): Promise<Control[]> => {
      const [state = 0] = await this.call<number[]>(reference, ACCESSIBLE, "GetState");
      if (!(state & SHOWING)) {
        return [];
      }
      const properties = "org.freedesktop.DBus.Properties";
      const name = await this.call<string>(reference, properties, "Get", "ss", ACCESSIBLE, "Name");
      return [
        ...(await this.showingIn(reference)),
        {
          reference,
          name,
          enabled: (state & (SENSITIVE | BUSY)) === SENSITIVE,
          focused: (state & FOCUSED) !== 0,
        },
      ];
    };
    return (await Promise.all((await this.children(parent)).map(describe))).flat();
  }

  private children(parent: Reference): Promise<Reference[]> {
    return this.call(parent, ACCESSIBLE, "GetChildren");
  }

  private async call<T>(
    to: Reference,
    interfaceName: string,
    member: string,
    signature?: string,
    ...body: unknown[]
  ) {
    const [destination, path] = to;
    const message = {
      destination,
      path,
      interface: interfaceName,
      member,
      ...(signature && { signature, body }),
    };
    return await this.bus.invoke<T>(message);
  }
}
