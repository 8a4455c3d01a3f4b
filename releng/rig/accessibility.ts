import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import type { Readable } from "node:stream";
import type { Display } from "./display.ts";
import { run, start, stop, until } from "./processes.ts";

type Reference = [bus: string, path: string];

const ATSPI = "org.a11y.atspi";
const SENSITIVE = 1 << 24;
const SHOWING = 1 << 25;

/** Finds a window's controls by the names that a screen reader would say, through AT-SPI. */
export class Accessibility {
  readonly env: NodeJS.ProcessEnv;
  private readonly display: Display;
  private readonly daemons: ChildProcess[];

  private constructor(display: Display, env: NodeJS.ProcessEnv, daemons: ChildProcess[]) {
    this.display = display;
    this.env = env;
    this.daemons = daemons;
  }

  static async open(display: Display): Promise<Accessibility> {
    const words = ["--session", "--print-address", "--address=unix:abstract=casement-a11y"];
    const bus = start(["dbus-daemon", ...words], { stdio: ["ignore", "pipe", "ignore"] });
    const address = String(await once(bus.stdout as Readable, "data")).trim();
    const env = { ...display.env, AT_SPI_BUS_ADDRESS: address, NO_AT_BRIDGE: undefined };
    const opened = new Accessibility(display, env, [start(["/usr/libexec/at-spi2-registryd"], { env }), bus]);
    await until("the accessibility registry", () => opened.applications());
    // Toolkits describe themselves only once someone listens.
    return opened;
  }

  /** The names of all controls that are in sight. */
  names(): string[] {
    return this.showing().map((control) => control.name);
  }

  async sees(text: string): Promise<void> {
    await until(
      () => `"${text}" among ${this.names().join(" | ")}`,
      () => this.names().some((name) => name.includes(text)),
    );
  }

  /** The middle of the last control in sight with this name, once it is enabled. */
  async locate(name: string): Promise<[string, string]> {
    const [x, y, width, height] = await until(
      () => `"${name}" among ${this.names().join(" | ")}`,
      () => {
        const found = this.showing().findLast((each) => each.name === name && each.enabled);
        return found && this.call(found.reference, "Component", "GetExtents", "u", "0");
      },
    );
    return [String(x + (width >> 1)), String(y + (height >> 1))];
  }

  /** With the real pointer. */
  async click(name: string): Promise<void> {
    this.display.run("xdotool", "mousemove", ...(await this.locate(name)), "click", "1");
  }

  async close(): Promise<void> {
    await Promise.all(this.daemons.map(stop));
  }

  private applications(): Reference[] {
    const root: Reference = [`${ATSPI}.Registry`, "/org/a11y/atspi/accessible/root"];
    return this.call(root, "Accessible", "GetChildren");
  }

  private showing(): { reference: Reference; name: string; enabled: boolean }[] {
    const found: ReturnType<Accessibility["showing"]> = [];
    const visit = (parent: Reference) => {
      for (const reference of this.call(parent, "Accessible", "GetChildren")) {
        const [state] = this.call(reference, "Accessible", "GetState");
        if (state & SHOWING) {
          const name = this.busctl("get-property", ...reference, `${ATSPI}.Accessible`, "Name");
          found.push({ reference, name, enabled: (state & SENSITIVE) !== 0 });
          visit(reference);
        }
      }
    };
    this.applications().forEach(visit);
    return found.filter((control) => control.name);
  }

  private call(reference: Reference, face: string, ...method: string[]) {
    return this.busctl("call", ...reference, `${ATSPI}.${face}`, ...method)[0];
  }

  private busctl(...words: string[]) {
    const address = `--address=${this.env.AT_SPI_BUS_ADDRESS}`;
    return JSON.parse(run(["busctl", address, "--json=short", ...words])).data;
  }
}
