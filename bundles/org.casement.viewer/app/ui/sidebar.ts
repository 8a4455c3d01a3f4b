import type { LocalPublication } from "../room/local-participant.ts";
import type { RemoteParticipant, RemotePublication } from "../room/remote-participant.ts";
import type { Participant, Room } from "../room/room.ts";
import { create, element, setChildren, setPressed } from "./elements.ts";
import { qualityBars } from "./quality-bars.ts";
import { PEOPLE } from "./texts.ts";
import { dismissToast, toast } from "./toast.ts";

const CHAT = "chat";
const MAX_CHAT_LINES = 300;
const MAX_BADGE = 99;
const MAX_TOAST_LENGTH = 140;

const isChat = ({ kind, name }: RemotePublication) => kind === "data" && name === CHAT;

/** Shows the chat, alone or under the list of participants with a checkbox for each track. */
export class Sidebar {
  private readonly side = element("side", HTMLElement);
  private readonly peopleButton = element("people", HTMLButtonElement);
  private readonly chatButton = element("open-chat", HTMLButtonElement);
  private readonly roster = element("roster", HTMLElement);
  private readonly log = element("log", HTMLElement);
  private readonly input = element("say", HTMLInputElement);
  private readonly room: Room;
  private readonly ownName: string;
  private chat: Promise<LocalPublication> | undefined;
  /** The button that opened the sidebar, while it is open. */
  private opener: HTMLButtonElement | undefined;
  private unread = 0;
  private renderPending = false;

  constructor(room: Room, ownName: string) {
    this.room = room;
    this.ownName = ownName;
    for (const name of [
      "participantConnected",
      "participantDisconnected",
      "trackPublished",
      "trackUnpublished",
      "trackSubscribed",
      "trackUnsubscribed",
      "trackChanged",
      "sizeChanged",
    ] as const) {
      room.on(name, () => this.scheduleRoster());
    }
    room.on("networkQualityChanged", ({ id, networkQuality }) => {
      document
        .getElementById(`who-${id}`)
        ?.firstElementChild?.replaceWith(qualityBars(networkQuality));
    });
    room.on("trackPublished", (publication) => isChat(publication) && publication.subscribe());
    room.on("trackSubscriptionFailed", ({ participant }, reason) =>
      toast(`${participant.name}: ${reason}`),
    );
    room.on(
      "message",
      (publication, text) =>
        isChat(publication) && this.receiveChat(publication.participant.name, text),
    );
    for (const button of [this.peopleButton, this.chatButton]) {
      button.onclick = () => this.show(button === this.opener ? undefined : button);
    }
    element("close-side", HTMLButtonElement).onclick = () => this.show(undefined);
    this.side.onkeydown = (event) => {
      // Typing must not zoom the picture.
      event.stopPropagation();
      if (event.key === "Escape") {
        this.show(undefined);
      }
    };
    element("chat", HTMLFormElement).onsubmit = (event) => {
      event.preventDefault();
      this.sendChat(this.input.value.trim());
    };
  }

  /** Shows the chat, unless the sidebar is open. */
  open(): void {
    if (!this.opener) {
      this.show(this.chatButton);
    }
  }

  /** Puts a tool's entry among the messages. With `news`, it counts as unread. */
  addCard(card: HTMLElement, news = ""): void {
    this.log.append(card);
    this.log.scrollTop = this.log.scrollHeight;
    if (news && this.side.hidden) {
      this.setUnread(this.unread + 1);
      toast(news);
    }
  }

  private show(opener: HTMLButtonElement | undefined): void {
    const closer = this.opener;
    this.opener = opener;
    this.side.hidden = !opener;
    element("side-people", HTMLElement).hidden = opener !== this.peopleButton;
    document.body.classList.toggle("with-side", !!opener);
    setPressed(this.peopleButton, opener === this.peopleButton);
    setPressed(this.chatButton, opener === this.chatButton);
    this.renderRoster();
    if (!opener) {
      closer?.focus();
      return;
    }
    if (this.unread > 0) {
      dismissToast();
    }
    this.setUnread(0);
    this.log.scrollTop = this.log.scrollHeight;
    // On a touch screen the focus would bring up a keyboard over what the guest came to read.
    const isTouch = matchMedia("(pointer: coarse)").matches;
    (isTouch ? element("close-side", HTMLButtonElement) : this.input).focus();
  }

  private setUnread(count: number): void {
    const { chatButton } = this;
    const badge = element("unread", HTMLElement);
    this.unread = count;
    badge.hidden = count === 0;
    badge.textContent = count > MAX_BADGE ? `${MAX_BADGE}+` : String(count);
    chatButton.setAttribute("aria-label", count > 0 ? PEOPLE.unread(count) : chatButton.title);
  }

  /**
   * Sends a chat message. The chat track is published only with the first one, so that guests who
   * only watch cost nothing.
   */
  private sendChat(text: string): void {
    if (text) {
      this.chat ??= this.room.localParticipant.publish({ name: CHAT });
      this.chat.then(
        (track) => track.send(text),
        () => {
          this.chat = undefined;
        },
      );
      this.append(PEOPLE.you, text);
      this.input.value = "";
    }
  }

  private receiveChat(name: string, text: string): void {
    this.append(name, text);
    if (this.side.hidden) {
      this.setUnread(this.unread + 1);
      const letters = [...text];
      const ellipsis = letters.length > MAX_TOAST_LENGTH ? "…" : "";
      toast(`${name}: ${letters.slice(0, MAX_TOAST_LENGTH).join("")}${ellipsis}`);
    }
  }

  private append(name: string, text: string): void {
    this.log.append(create("li", "", create("b", name), create("p", text)));
    // A tool's card has a class, and may still be in use.
    const messages = this.log.querySelectorAll("li:not([class])");
    if (messages.length > MAX_CHAT_LINES) {
      messages[0]?.remove();
    }
    this.log.scrollTop = this.log.scrollHeight;
  }

  private scheduleRoster(): void {
    if (!this.renderPending) {
      this.renderPending = true;
      queueMicrotask(() => this.renderRoster());
    }
  }

  private renderRoster(): void {
    this.renderPending = false;
    element("count", HTMLElement).textContent = String(this.room.size);
    this.peopleButton.setAttribute("aria-label", `${this.peopleButton.title}: ${this.room.size}`);
    const unlisted = this.room.size - this.room.participants.size - 1;
    if (this.opener === this.peopleButton) {
      const focused = document.activeElement?.id ?? "";
      setChildren(
        this.roster,
        entry(this.room.localParticipant, this.ownName, create("small", PEOPLE.yourself(""))),
        ...[...this.room.participants.values()].map(row),
        ...(unlisted > 0 ? [create("li", PEOPLE.more(unlisted))] : []),
      );
      document.getElementById(focused)?.focus();
    }
  }
}

function entry({ id, networkQuality }: Participant, name: string, ...rest: Node[]): HTMLElement {
  const label = Object.assign(create("b", name), { title: name });
  return Object.assign(create("li", "", qualityBars(networkQuality), label, ...rest), {
    id: `who-${id}`,
  });
}

function row(participant: RemoteParticipant): HTMLElement {
  const { id, name, publications } = participant;
  const switches = [...publications.values()]
    .filter(({ kind }) => kind !== "data")
    .map((publication) => {
      const box = Object.assign(document.createElement("input"), {
        type: "checkbox",
        id: `show-${publication.id}`,
        checked: !!publication.track,
      });
      box.onchange = () => (box.checked ? publication.subscribe() : publication.unsubscribe());
      return create(
        "label",
        "",
        box,
        create("span", publication.isEnabled ? publication.name : PEOPLE.off(publication.name)),
      );
    });
  return entry(
    participant,
    name,
    create("small", id === "host" ? ` ${PEOPLE.host}` : ""),
    ...switches,
  );
}
