import { fromBase64Url } from "./protocol/bytes.ts";
import type { Invitation } from "./protocol/link.ts";

const STORAGE_KEY = "casement.ticket";

/** Lets an admitted guest rejoin as the same participant, without asking the host again. */
export interface Ticket {
  room: string;
  /** The host's key and a secret, in base64url, with a dot between them. */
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
 * Keeps the ticket across a reload of this tab. It is in session storage only while the page is
 * hidden or unloading: duplicating a tab copies that storage, and the copy would then replace this
 * guest in the room.
 */
export class TicketStore {
  current: Ticket | undefined;
  /** The room id or short code that the ticket belongs to. */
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
      // Without storage, a reloaded page joins as a new participant.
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
      // Without storage, a reloaded page joins as a new participant.
    }
  }
}
