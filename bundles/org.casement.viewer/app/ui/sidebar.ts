import type { LocalPublication } from "../room/local-participant.ts";
import type { RemoteParticipant, RemotePublication } from "../room/remote-participant.ts";
import type { Participant, Room } from "../room/room.ts";
import { create, element, setChildren, setPressed } from "./elements.ts";
import { qualityBars } from "./quality-bars.ts";
import { PEOPLE } from "./texts.ts";
import { toast } from "./toast.ts";

const CHAT = "chat";
const MAX_CHAT_LINES = 300;

const isChat = ({ kind, name }: RemotePublication) => kind === "data" && name === CHAT;

/** Shows the list of participants, with a checkbox for each track, and the chat. */
export class Sidebar {
  private readonly side = element("side", HTMLElement);
  private readonly toggle = element("people", HTMLButtonElement);
  private readonly roster = element("roster", HTMLElement);
  private readonly log = element("log", HTMLElement);
  private readonly input = element("say", HTMLInputElement);
  private readonly room: Room;
  private readonly ownName: string;
  private chat: Promise<LocalPublication> | undefined;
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
    this.toggle.onclick = () => this.show(this.side.hidden !== false);
    element("close-side", HTMLButtonElement).onclick = () => this.show(false);
    this.side.onkeydown = (event) => {
      // Typing must not zoom the picture.
      event.stopPropagation();
      if (event.key === "Escape") {
        this.show(false);
      }
    };
    element("chat", HTMLFormElement).onsubmit = (event) => {
      event.preventDefault();
      this.sendChat(this.input.value.trim());
    };
  }

  private show(open: boolean): void {
    this.side.hidden = !open;
    document.body.classList.toggle("with-side", open);
    this.toggle.classList.remove("unread");
    setPressed(this.toggle, open);
    this.renderRoster();
    (open ? this.input : this.toggle).focus();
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
      this.toggle.classList.add("unread");
      toast(`${name}: ${text.slice(0, 140)}`);
    }
  }

  private append(name: string, text: string): void {
    this.log.append(create("li", "", create("b", name), create("p", text)));
    if (this.log.childElementCount > MAX_CHAT_LINES) {
      this.log.firstElementChild?.remove();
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
    this.toggle.setAttribute("aria-label", `${this.toggle.title}: ${this.room.size}`);
    const unlisted = this.room.size - this.room.participants.size - 1;
    if (!this.side.hidden) {
      const focused = document.activeElement?.id ?? "";
      setChildren(
        this.roster,
        entry(this.room.localParticipant, PEOPLE.yourself(this.ownName)),
        ...[...this.room.participants.values()].map(row),
        ...(unlisted > 0 ? [create("li", PEOPLE.more(unlisted))] : []),
      );
      document.getElementById(focused)?.focus();
    }
  }
}

function entry({ id, networkQuality }: Participant, name: string, ...rest: Node[]): HTMLElement {
  return Object.assign(create("li", "", qualityBars(networkQuality), create("b", name), ...rest), {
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
