import { FILE_TEXTS } from "../../languages/files.ts";
import { create, setChildren } from "../../ui/elements.ts";
import { LANGUAGE } from "../../ui/texts.ts";
import { formatSize } from "./file-info.ts";

export const TEXTS = FILE_TEXTS[LANGUAGE];
export const sizeText = (bytes: number) => formatSize(bytes, LANGUAGE);

export interface CardButton {
  label: string;
  press(): void;
  isPrimary?: boolean;
}

/** A file's entry in the chat. It changes in place, so that progress takes no button's focus. */
export class FileCard {
  readonly element: HTMLElement;
  private readonly name: string;
  private readonly status = create("small", "");
  private readonly progress = document.createElement("progress");
  private readonly buttons = create("div", "");
  private labels = "";

  constructor(author: string, name: string) {
    const { status, progress, buttons } = this;
    this.name = name;
    this.element = create(
      "li",
      "",
      create("b", author),
      create("p", name),
      status,
      progress,
      buttons,
    );
    this.element.className = "file";
    this.element.tabIndex = -1;
    progress.setAttribute("aria-label", name);
  }

  /** `fraction` is absent unless the file is on its way. */
  show(lines: string[], buttons: CardButton[], fraction?: number): void {
    const log = this.element.parentElement;
    const wasAtEnd = log && log.scrollTop + log.clientHeight >= log.scrollHeight - 2;
    // A screen reader would read out every step.
    this.status.setAttribute("aria-live", fraction === undefined ? "polite" : "off");
    const text = lines.join("\n");
    if (text !== this.status.textContent) {
      this.status.textContent = text;
    }
    this.progress.hidden = fraction === undefined;
    this.progress.value = fraction ?? 0;
    const labels = buttons.map(({ label }) => label).join();
    if (labels !== this.labels) {
      this.labels = labels;
      if (this.buttons.contains(document.activeElement)) {
        this.element.focus();
      }
      setChildren(this.buttons, ...buttons.map((each) => this.button(each)));
    }
    if (wasAtEnd) {
      log.scrollTop = log.scrollHeight;
    }
  }

  private button({ label, press, isPrimary }: CardButton): HTMLElement {
    const button = create("button", label);
    button.setAttribute("aria-label", `${label}: ${this.name}`);
    return Object.assign(button, {
      type: "button",
      className: isPrimary ? "primary" : "",
      onclick: press,
    });
  }
}
