import { CONTROL } from "../languages/control.ts";
import { create, element } from "./elements.ts";
import { LANGUAGE } from "./texts.ts";
import { toast } from "./toast.ts";

export const CONTROL_TEXTS = CONTROL[LANGUAGE];
export type ClipboardNotice = keyof typeof CONTROL_TEXTS.notices;

/** Tells the guest what the shared clipboard does, and puts the presenter's text on their own. */
export class ClipboardNotes {
  private readonly progress = Object.assign(create("p", ""), { id: "clipboard-progress" });
  private readonly take = create("button", CONTROL_TEXTS.take);
  private readonly box = create("div", "", create("span", CONTROL_TEXTS.offered), this.take);
  private readonly answered: () => void;
  private offered: { text: string; written: () => void } | undefined;

  /** `answered` is called when a button here has had the focus, and has gone. */
  constructor(answered: () => void) {
    this.answered = answered;
    const dismiss = Object.assign(create("button", "×"), { className: "tool" });
    dismiss.title = CONTROL_TEXTS.dismiss;
    dismiss.setAttribute("aria-label", CONTROL_TEXTS.dismiss);
    dismiss.onclick = () => {
      this.withdraw();
      answered();
    };
    Object.assign(this.take, { id: "take-text", className: "primary" });
    this.take.onclick = () => void this.write(true);
    Object.assign(this.box, { id: "copied-text", hidden: true }).append(dismiss);
    this.box.setAttribute("role", "status");
    const notes = Object.assign(create("div", "", this.progress, this.box), {
      id: "clipboard-notes",
    });
    element("live-controls", HTMLElement).append(notes);
  }

  notify(notice: ClipboardNotice): void {
    toast(CONTROL_TEXTS.notices[notice]);
  }

  showProgress(sent: number | undefined, received: number | undefined): void {
    const text =
      sent !== undefined
        ? CONTROL_TEXTS.sending(sent)
        : received !== undefined
          ? CONTROL_TEXTS.receiving(received)
          : "";
    if (this.progress.textContent !== text) {
      this.progress.textContent = text;
    }
  }

  /** Writes the text at once if the browser allows, and otherwise shows a button that does. */
  offer(text: string, written: () => void): void {
    this.offered = { text, written };
    void this.write(false);
  }

  withdraw(): void {
    this.offered = undefined;
    this.box.hidden = true;
  }

  private async write(byButton: boolean): Promise<void> {
    const { offered } = this;
    // In the background, it would replace what the guest has copied in another program.
    const mayTry = offered && (byButton || document.hasFocus());
    const worked = mayTry && ((await writeAsync(offered.text)) || writeByEvent(offered.text));
    if (offered !== this.offered) {
      return;
    }
    if (worked) {
      offered.written();
      this.withdraw();
    } else if (byButton) {
      this.notify("notTaken");
    } else {
      this.box.hidden = false;
    }
    if (byButton) {
      this.answered();
    }
  }
}

/** All that a plain-http page has. It works for a few seconds after a key or a click. */
function writeByEvent(text: string): boolean {
  let filled = false;
  const fill = (event: ClipboardEvent) => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
    filled = true;
  };
  // Safari copies only while something is selected, or if this event is cancelled.
  const enable = (event: Event) => event.preventDefault();
  addEventListener("beforecopy", enable, true);
  addEventListener("copy", fill, true);
  const worked = document.execCommand("copy");
  removeEventListener("copy", fill, true);
  removeEventListener("beforecopy", enable, true);
  return worked && filled;
}

async function writeAsync(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
