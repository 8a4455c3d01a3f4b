import type { Reference, SessionBus } from "./session-bus.ts";

const DESKTOP: Reference = ["org.a11y.atspi.Registry", "/org/a11y/atspi/accessible/root"];
const ACCESSIBLE = "org.a11y.atspi.Accessible";
const SHOWING = 1 << 25;

/** Works programs through AT-SPI alone, since under Wayland it cannot tell where a widget is. */
export class Widgets {
  private readonly bus: SessionBus;

  constructor(bus: SessionBus) {
    this.bus = bus;
  }

  /** The window with this title, if it is showing. */
  async window(title: string): Promise<Reference | undefined> {
    for (const program of await this.children(DESKTOP)) {
      for (const window of await this.children(program)) {
        if ((await this.nameOf(window)) === title && (await this.isShowing(window))) {
          return window;
        }
      }
    }
    return undefined;
  }

  /** The first widget with this name, at any depth. */
  async find(parent: Reference, name: string): Promise<Reference | undefined> {
    for (const child of await this.children(parent)) {
      const found = (await this.nameOf(child)) === name ? child : await this.find(child, name);
      if (found) {
        return found;
      }
    }
    return undefined;
  }

  select(list: Reference, row: number): Promise<boolean> {
    return this.bus.call(list, "org.a11y.atspi.Selection", "SelectChild", "i", row);
  }

  press(widget: Reference): Promise<boolean> {
    return this.bus.call(widget, "org.a11y.atspi.Action", "DoAction", "i", 0);
  }

  children(parent: Reference): Promise<Reference[]> {
    return this.bus.call(parent, ACCESSIBLE, "GetChildren");
  }

  nameOf(widget: Reference): Promise<string> {
    return this.bus.property(widget, ACCESSIBLE, "Name");
  }

  async isShowing(widget: Reference): Promise<boolean> {
    const [state = 0] = await this.bus.call<number[]>(widget, ACCESSIBLE, "GetState");
    return (state & SHOWING) !== 0;
  }
}
