import { CONTROL_TEXTS } from "./clipboard-notes.ts";
import { create, element, iconButton } from "./elements.ts";

const ICON = "M3 3h14v14H3zM7 11l3-3.500 3 3.500";
const BITS: Record<string, number> = { Shift: 1, Ctrl: 2, Alt: 4 };
const NAMES: Record<string, string> = { Esc: "Escape", Super: "Meta" };

/** Keys that a browser keeps for itself, or that a phone lacks. */
const PROGRAM_KEYS =
  "Ctrl+W Ctrl+T Ctrl+N Ctrl+Q Ctrl+Tab Ctrl+Shift+Tab Ctrl+Shift+T Ctrl+C Ctrl+V Esc Tab F11";
/** The presenter takes these only while their whole desktop is shared. */
const DESKTOP_KEYS = "Alt+Tab Alt+F4 Super";

export interface KeyMenuTarget {
  press(name: string, modifiers: number): void;
  insert(text: string): void;
  closed(): void;
}

/** A toolbar button, and its menu of the keys that a guest cannot press for the presenter. */
export class KeyMenu {
  private readonly button = iconButton("send-keys", CONTROL_TEXTS.menu, ICON);
  private readonly menu = Object.assign(create("div", ""), { id: "key-menu", hidden: true });
  private readonly field = document.createElement("textarea");
  private readonly desktopKeys: HTMLElement[];
  private readonly target: KeyMenuTarget;

  /** The button goes after `neighbour`. */
  constructor(neighbour: HTMLElement, target: KeyMenuTarget) {
    const { button, menu, field } = this;
    this.target = target;
    const items = (shortcuts: string) => shortcuts.split(" ").map((each) => this.item(each));
    this.desktopKeys = items(DESKTOP_KEYS);
    Object.assign(field, { id: "paste-field", rows: 1 });
    field.onpaste = (event) => {
      event.preventDefault();
      this.choose(() => target.insert(event.clipboardData?.getData("text/plain") ?? ""));
    };
    // A phone's keyboard pastes with no paste event, as if it had typed.
    field.onkeydown = (event) => {
      if (event.key === "Enter" && !event.isComposing) {
        event.preventDefault();
        this.choose(() => target.insert(field.value));
      }
    };
    field.setAttribute("enterkeyhint", "send");
    menu.setAttribute("role", "group");
    menu.setAttribute("aria-label", CONTROL_TEXTS.menu);
    menu.append(...items(PROGRAM_KEYS), ...this.desktopKeys, field);
    menu.onkeydown = (event) => {
      // The viewer's own shortcuts would act on it, and Escape would give control up.
      event.stopPropagation();
      if (event.key === "Escape") {
        this.choose();
      }
    };
    button.setAttribute("aria-controls", menu.id);
    button.onclick = () => (menu.hidden ? this.setOpen(true) : this.choose());
    element("stage", HTMLElement).addEventListener("pointerdown", () => this.setOpen(false));
    neighbour.after(button);
    element("tools", HTMLElement).after(menu);
    this.update(false, false, false);
  }

  update(hasControl: boolean, hasClipboard: boolean, hasDesktop: boolean): void {
    this.button.hidden = !hasControl;
    this.setOpen(hasControl && !this.menu.hidden);
    for (const item of this.desktopKeys) {
      item.hidden = !hasDesktop;
    }
    this.field.placeholder = hasClipboard ? CONTROL_TEXTS.pasteHere : CONTROL_TEXTS.typeHere;
    this.field.setAttribute("aria-label", this.field.placeholder);
  }

  private item(shortcut: string): HTMLElement {
    const parts = shortcut.split("+");
    const key = parts[parts.length - 1] ?? "";
    const modifiers = parts.reduce((sum, part) => sum + (BITS[part] ?? 0), 0);
    const letter = parts.includes("Shift") ? key : key.toLowerCase();
    const name = key.length === 1 ? `u${letter.charCodeAt(0).toString(16)}` : (NAMES[key] ?? key);
    const item = create("button", CONTROL_TEXTS.shortcut(shortcut));
    item.className = "tool";
    item.dataset.keys = shortcut;
    item.onclick = () => this.choose(() => this.target.press(name, modifiers));
    return item;
  }

  private choose(action?: () => void): void {
    action?.();
    this.field.value = "";
    this.setOpen(false);
    this.target.closed();
  }

  private setOpen(open: boolean): void {
    const opens = open && this.menu.hidden;
    this.menu.hidden = !open;
    this.button.setAttribute("aria-expanded", String(open));
    if (opens) {
      this.menu.querySelector("button")?.focus();
    }
  }
}
