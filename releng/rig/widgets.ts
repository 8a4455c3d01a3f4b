import type { Reference, SessionBus } from "./session-bus.ts";

const DESKTOP: Reference = ["org.a11y.atspi.Registry", "/org/a11y/atspi/accessible/root"];
const ACCESSIBLE = "org.a11y.atspi.Accessible";
const SELECTION = "org.a11y.atspi.Selection";
const ACTIVE = 1 << 1;
const BUSY = 1 << 3;
const SENSITIVE = 1 << 24;
const SHOWING = 1 << 25;

/** Works programs through AT-SPI, which under Wayland cannot tell where their windows are. */
export class Widgets {
  private readonly bus: SessionBus;

  constructor(bus: SessionBus) {
    this.bus = bus;
  }

  /** The window that is showing and has such a title. */
  async window(title: RegExp): Promise<Reference | undefined> {
    for (const program of await this.children(DESKTOP)) {
      for (const window of await this.children(program)) {
        if (title.test(await this.nameOf(window)) && (await this.hasState(window, SHOWING))) {
          return window;
        }
      }
    }
    return undefined;
  }

  /** The first widget with this name, and this role if one is given, at any depth. */
  async find(parent: Reference, name: string, role?: string): Promise<Reference | undefined> {
    for (const child of await this.children(parent)) {
      const matches =
        (await this.nameOf(child)) === name &&
        (!role || role === (await this.bus.call(child, ACCESSIBLE, "GetRoleName")));
      const found = matches ? child : await this.find(child, name, role);
      if (found) {
        return found;
      }
    }
    return undefined;
  }

  /** All widgets with this role, at any depth, but for those within another. */
  async withRole(parent: Reference, role: string): Promise<Reference[]> {
    if ((await this.bus.call(parent, ACCESSIBLE, "GetRoleName")) === role) {
      return [parent];
    }
    const children = await this.children(parent);
    return (await Promise.all(children.map((each) => this.withRole(each, role)))).flat();
  }

  /** Selects this row of a list, and no other. */
  async select(list: Reference, row: number): Promise<boolean> {
    await this.bus.call(list, SELECTION, "ClearSelection");
    return this.bus.call(list, SELECTION, "SelectChild", "i", row);
  }

  press(widget: Reference): Promise<boolean> {
    return this.bus.call(widget, "org.a11y.atspi.Action", "DoAction", "i", 0);
  }

  /** The middle of a widget. */
  async middleOf(
    widget: Reference,
    within: "window" | "screen" = "window",
  ): Promise<[number, number]> {
    const [x = 0, y = 0, width = 0, height = 0] = await this.bus.call<number[]>(
      widget,
      "org.a11y.atspi.Component",
      "GetExtents",
      "u",
      within === "screen" ? 0 : 1,
    );
    return [x + (width >> 1), y + (height >> 1)];
  }

  /** What all the text fields in a window hold. */
  async texts(parent: Reference): Promise<string[]> {
    const read = (field: Reference) =>
      this.bus.call<string>(field, "org.a11y.atspi.Text", "GetText", "ii", 0, -1);
    return Promise.all((await this.withRole(parent, "text")).map(read));
  }

  children(parent: Reference): Promise<Reference[]> {
    return this.bus.call(parent, ACCESSIBLE, "GetChildren");
  }

  nameOf(widget: Reference): Promise<string> {
    return this.bus.property(widget, ACCESSIBLE, "Name");
  }

  /** Whether a window has the focus. */
  isActive(window: Reference): Promise<boolean> {
    return this.hasState(window, ACTIVE);
  }

  async isEnabled(widget: Reference): Promise<boolean> {
    return (await this.hasState(widget, SENSITIVE)) && !(await this.hasState(widget, BUSY));
  }

  private async hasState(widget: Reference, bit: number): Promise<boolean> {
    const [state = 0] = await this.bus.call<number[]>(widget, ACCESSIBLE, "GetState");
    return (state & bit) !== 0;
  }
}
