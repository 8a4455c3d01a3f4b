// The entry point. It reads the invitation from the URL, joins the room and builds the UI.
import { bookmarkFragment, isTrustedIn, setTrustedIn, waitUntilRoomIsOpen } from "./bookmark.ts";
import { describeScreen } from "./device.ts";
import { GuestSession } from "./guest-session.ts";
import { type Address, movedAddress, readAddress, withVia } from "./invitation.ts";
import type { DisconnectReason } from "./protocol/disconnect-reason.ts";
import type { Invitation } from "./protocol/link.ts";
import type { Room } from "./room/room.ts";
import { loadStored, store } from "./storage/local-storage.ts";
import { invitationFromTicket, TicketStore } from "./ticket.ts";
import { Files } from "./tools/files/files.ts";
import { Marks } from "./tools/marks.ts";
import { RecordingControls } from "./tools/recording-controls.ts";
import { RemoteControl } from "./tools/remote-control.ts";
import { AudioPlayer } from "./ui/audio-player.ts";
import { showMediaServer, showOutages } from "./ui/banner.ts";
import { LipSync } from "./ui/lip-sync.ts";
import { MicrophoneControl } from "./ui/microphone-control.ts";
import { NetworkPanel } from "./ui/network-panel.ts";
import { PublishControls } from "./ui/publish-controls.ts";
import { Sidebar } from "./ui/sidebar.ts";
import { SoundPanel } from "./ui/sound-panel.ts";
import { StatusPanel } from "./ui/status-panel.ts";
import { TOOLS, translatePage } from "./ui/texts.ts";
import { TileGrid } from "./ui/tile-grid.ts";
import { toast } from "./ui/toast.ts";
import { Toolbar } from "./ui/toolbar.ts";
import { keepAwake } from "./ui/wake-lock.ts";

/** The host has not refused the ticket in these cases, so it may work on the next try. */
const KEEP_TICKET: DisconnectReason[] = [
  "unreachable",
  "noRoom",
  "tooMany",
  "full",
  "expired",
  "refused",
  "quota",
  "noModule",
];

/** Builds the UI of a room that this guest has just been admitted to. */
function showRoom(
  room: Room,
  address: Address,
  panel: StatusPanel,
  hasSecurePage: boolean,
  leave: () => void,
): void {
  const { name, bare, profile, orientation } = address;
  showOutages(room);
  showMediaServer(room);
  panel.show("starting");
  const toolbar = new Toolbar();
  const broken = () => {
    leave();
    panel.show("broken");
  };
  const grid = new TileGrid(room, panel, toolbar, { bare, profile, orientation, broken });
  new Marks(room, grid, name);
  const audioPlayer = new AudioPlayer(room);
  new RecordingControls(room, grid, audioPlayer);
  new LipSync(room, grid, audioPlayer);
  room.on("disconnected", keepAwake());
  room.localParticipant.setAttribute("screen", describeScreen(orientation.turns));
  if (!bare) {
    toolbar.enable(grid, leave);
    new RemoteControl(room, grid);
    const microphone = new MicrophoneControl(room);
    new PublishControls(room, microphone, hasSecurePage);
    new SoundPanel(room, microphone, audioPlayer.speaker);
    new Files(room, new Sidebar(room, name));
    new NetworkPanel(room);
    document.body.classList.add("in-room");
  }
}

/** Joins the room, and keeps the page in step with the session until that ends. */
function join(
  invitation: Invitation,
  address: Address,
  panel: StatusPanel,
  tickets: TicketStore,
): void {
  const { via, name, bare, manual, profile, exposed } = address;
  let roomId = invitation.kind === "link" ? invitation.room : "";
  const presentedTicket = tickets.current;
  panel.show("connecting");
  const route = { page: new URL(".", location.href).href, via };
  let unloading = false;
  const session = new GuestSession(
    presentedTicket ? invitationFromTicket(presentedTicket) : invitation,
    route,
    { name, manual, mode: "grid", ...profile, ...(exposed && { exposed }) },
    {
      waiting: (digits) => panel.show("waiting", digits),
      admitted(room, hasSecurePage, ticket) {
        tickets.set(ticket);
        roomId = ticket.room;
        showRoom(room, address, panel, hasSecurePage, () => session.leave());
        // The system tests and the benchmarks reach the room through this global.
        Object.assign(globalThis, { casement: { room } });
      },
      remembered(link) {
        if (!isTrustedIn(roomId) && !bare) {
          toast(TOOLS.remembered);
        }
        setTrustedIn(roomId, true);
        history.replaceState(null, "", `./${bookmarkFragment(link, location.hash, name)}`);
      },
      moved(to) {
        if (to.via) {
          // This page can reach the new `via` too, even if the host names it by another address.
          history.replaceState(null, "", withVia(location.hash, to.via));
        }
        panel.rejoinAt(movedAddress(location.pathname, location.hash, to));
      },
      ended(reason) {
        stopListening();
        const ticketRejected =
          presentedTicket &&
          presentedTicket === tickets.current &&
          (reason === "invalid" || reason === "lost");
        if (!unloading && !KEEP_TICKET.includes(reason)) {
          tickets.set(undefined);
        }
        document.body.classList.remove("in-room", "with-side");
        if (reason === "removed" || (reason === "invalid" && !ticketRejected)) {
          setTrustedIn(roomId, false);
        }
        if (ticketRejected) {
          join(invitation, address, panel, tickets);
        } else if (
          isTrustedIn(roomId) &&
          ["ended", "lost", "noRoom", "unreachable"].includes(reason)
        ) {
          panel.show("standingBy");
          void waitUntilRoomIsOpen(route, roomId).then(() => location.reload());
        } else {
          panel.show(reason);
        }
      },
    },
  );
  const stopListening = listen({
    online: () => session.checkConnection(),
    visibilitychange: () => document.hidden || session.checkConnection(),
    pagehide() {
      unloading = true;
      session.leave(true);
    },
  });
}

/** Listens on the window, and returns what stops that. Older browsers ignore an AbortSignal here. */
function listen(listeners: Record<string, () => unknown>): () => void {
  const entries = Object.entries(listeners);
  for (const [type, listener] of entries) {
    addEventListener(type, listener);
  }
  return () => {
    for (const [type, listener] of entries) {
      removeEventListener(type, listener);
    }
  };
}

async function start(): Promise<void> {
  // Pasting a new link over the old one changes only the fragment, which loads no page.
  addEventListener("hashchange", () => location.reload());
  // Leaving the page ends the session, so a page restored by the Back button must start again.
  addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
  translatePage();
  const panel = new StatusPanel();
  const address = readAddress(location.pathname, location.hash);
  const { invitation, name, bare } = address;
  if (typeof invitation === "string") {
    panel.show(invitation);
    return;
  }
  const tickets = new TicketStore(invitation);
  const trusted = invitation.kind === "link" && isTrustedIn(invitation.room);
  if (name || bare || tickets.current || trusted) {
    join(
      invitation,
      { ...address, name: tickets.current?.name ?? (name || (trusted ? loadStored("name") : "")) },
      panel,
      tickets,
    );
  } else {
    const typed = await panel.askName(loadStored("name"));
    store("name", typed);
    join(invitation, { ...address, name: typed }, panel, tickets);
  }
}

start().catch((error) => {
  console.error(error);
  new StatusPanel().show("invalid");
});
