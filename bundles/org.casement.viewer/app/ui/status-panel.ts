import { element } from "./elements.ts";
import { type Notice, WORDS } from "./texts.ts";

/** How each notice is styled. One that is not listed is styled as "trouble". */
const MOODS: Partial<Record<Notice, "busy" | "calm">> = {
  name: "calm",
  connecting: "busy",
  waiting: "busy",
  starting: "busy",
  paused: "calm",
  hidden: "calm",
  sourceEnded: "calm",
  unsubscribed: "calm",
  ended: "calm",
  standingBy: "calm",
  left: "calm",
};

/** The label of the button that joins again, for the notices where that can help. */
const RETRIES: Partial<Record<Notice, keyof typeof WORDS.retries>> = {
  left: "join",
  denied: "ask",
  locked: "again",
  full: "again",
  tooMany: "again",
  quota: "again",
  noModule: "reload",
  otherVersion: "reload",
  unreachable: "again",
  noRoute: "again",
  noWebRtc: "reload",
  lost: "join",
  broken: "again",
};

/** Shows a card that says what is going on whenever there is no picture. */
export class StatusPanel {
  private readonly title = element("title", HTMLElement);
  private readonly sentence = element("sentence", HTMLElement);
  private readonly digits = element("digits", HTMLElement);
  private readonly form = element("join", HTMLFormElement);
  private readonly name = element("name", HTMLInputElement);
  private readonly retry = element("retry", HTMLButtonElement);

  constructor() {
    this.retry.onclick = () => location.reload();
  }

  /**
   * Makes the retry button go to this address. If it has the page's origin, it also replaces the
   * page's URL, so that the browser's own reload goes there too.
   */
  rejoinAt(address: string): void {
    if (new URL(address).origin === location.origin) {
      history.replaceState(null, "", address);
      this.retry.onclick = () => location.reload();
    } else if (/^https?:/.test(address)) {
      this.retry.onclick = () => location.assign(address);
    }
  }

  askName(suggestion: string): Promise<string> {
    this.show("name");
    this.name.value = suggestion;
    this.name.focus();
    return new Promise((resolve) => {
      this.form.onsubmit = (event) => {
        event.preventDefault();
        resolve(this.name.value.trim());
      };
    });
  }

  show(notice: Notice, digits = ""): void {
    const [title = "", sentence = ""] = WORDS.notices[notice];
    const retry = RETRIES[notice];
    document.body.dataset.state = notice;
    document.body.dataset.mood = MOODS[notice] ?? "trouble";
    document.title = `${title} – Casement`;
    this.title.textContent = title;
    this.sentence.textContent = sentence;
    this.digits.textContent = digits.replace(/^\d{3}/, "$& ");
    this.digits.hidden = !digits;
    this.form.hidden = notice !== "name";
    this.retry.textContent = retry ? WORDS.retries[retry] : "";
    this.retry.hidden = !retry;
    if (retry) {
      this.retry.focus();
    }
  }

  /** Hides the panel, and returns whether it had been showing. */
  hide(): boolean {
    const shown = document.body.dataset.state !== "live";
    if (shown) {
      document.body.dataset.state = "live";
      document.title = "Casement";
    }
    return shown;
  }
}
