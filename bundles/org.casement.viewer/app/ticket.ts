import { fromBase64Url } from "./protocol/bytes.ts";
import type { Invitation } from "./protocol/link.ts";

const STORAGE_KEY = "casement.ticket";

/** What lets this guest back in as itself. `ticket` is the host's key and a secret, with a dot between. */
export interface Ticket {
  room: string;
  ticket: string;
  name: string;
}

export function invitationFromTicket({ room, ticket }: Ticket): Invitation {
  const [hostKey = "", secret = ""] = ticket.split(".");
  return {
    kind: "link",
    room,
    hostKey: fromBase64Url(hostKey),
    secret: fromBase64Url(secret),
    isTicket: true,
  };
}

/**
 * Hands a ticket to the page that follows this one in its tab. It is stored only while the page is
 * out of sight, because duplicating a tab copies the storage, and the copy would take its place.
 */
export class TicketStore {
  current: Ticket | undefined;
  private readonly place: string;

  constructor(invitation: Invitation) {
    this.place = invitation.kind === "link" ? invitation.room : invitation.code;
    try {
      const stored = JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? "{}");
      this.current =
        stored.place === this.place && /^[\w-]{43}\.[\w-]{43}$/.test(stored.ticket)
          ? stored
          : undefined;
    } catch {
      // With no storage, a reload is a new visit.
    }
    this.set(this.current);
    document.addEventListener("visibilitychange", () => this.set(this.current));
    addEventListener("pagehide", () => this.store(this.current));
  }

  set(ticket: Ticket | undefined): void {
    this.current = ticket;
    this.store(document.hidden ? ticket : undefined);
  }

  private store(ticket: Ticket | undefined): void {
    try {
      sessionStorage.setItem(
        STORAGE_KEY,
        JSON.stringify(ticket ? { ...ticket, place: this.place } : {}),
      );
    } catch {
      // As above.
    }
  }
}
