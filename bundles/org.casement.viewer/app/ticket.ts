import { fromText } from "./protocol/bytes.ts";
import type { Invitation } from "./protocol/link.ts";

const ITEM = "casement.ticket";

/** What lets this guest back in as itself. `ticket` is the host's key and a secret, with a dot between. */
export interface Ticket {
  room: string;
  ticket: string;
  name: string;
}

export function invitationBy({ room, ticket }: Ticket): Invitation {
  const [hostKey = "", secret = ""] = ticket.split(".");
  return {
    kind: "link",
    room,
    hostKey: fromText(hostKey),
    secret: fromText(secret),
    isTicket: true,
  };
}

/**
 * Hands a ticket to the page that follows this one in its tab. It is stored only while the page is
 * out of sight, because duplicating a tab copies the storage, and the copy would take its place.
 */
export class TicketKeeper {
  held: Ticket | undefined;
  private readonly place: string;

  constructor(invitation: Invitation) {
    this.place = invitation.kind === "link" ? invitation.room : invitation.code;
    try {
      const stored = JSON.parse(sessionStorage.getItem(ITEM) ?? "{}");
      this.held =
        stored.place === this.place && /^[\w-]{43}\.[\w-]{43}$/.test(stored.ticket)
          ? stored
          : undefined;
    } catch {
      // With no storage, a reload is a new visit.
    }
    this.hold(this.held);
    document.addEventListener("visibilitychange", () => this.hold(this.held));
    addEventListener("pagehide", () => this.store(this.held));
  }

  hold(ticket: Ticket | undefined): void {
    this.held = ticket;
    this.store(document.hidden ? ticket : undefined);
  }

  private store(ticket: Ticket | undefined): void {
    try {
      sessionStorage.setItem(ITEM, JSON.stringify(ticket ? { ...ticket, place: this.place } : {}));
    } catch {
      // As above.
    }
  }
}
