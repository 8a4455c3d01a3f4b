import { bookmarkFragment, isTrustedIn, noteTrust, roomReopens } from "./bookmark.ts";
import { type Address, movedAddress, readAddress } from "./invitation.ts";
import { describeScreen, recall, remember } from "./profile.ts";
import type { Invitation } from "./protocol/link.ts";
import { Session } from "./session.ts";
import { invitationBy, TicketKeeper } from "./ticket.ts";
import { Control } from "./tools/control.ts";
import { Keeping } from "./tools/keeping.ts";
import { Marks } from "./tools/marks.ts";
import { keepAwake } from "./ui/awake.ts";
import { showMediaServer, showOutages } from "./ui/banner.ts";
import { Network } from "./ui/network.ts";
import { Panel } from "./ui/panel.ts";
import { Presenting } from "./ui/presenting.ts";
import { Sidebar } from "./ui/sidebar.ts";
import { Speakers } from "./ui/speakers.ts";
import { TOOLS, translatePage } from "./ui/texts.ts";
import { toast } from "./ui/toast.ts";
import { Toolbar } from "./ui/toolbar.ts";
import { Wall } from "./ui/wall.ts";

function watch(
  invitation: Invitation,
  address: Address,
  panel: Panel,
  tickets: TicketKeeper,
): void {
  const { via, name, bare, manual, profile, orientation } = address;
  let roomId = invitation.kind === "link" ? invitation.room : "";
  const shown = tickets.held;
  panel.show("connecting");
  const way = { page: new URL(".", location.href).href, via };
  const listening = new AbortController();
  let unloading = false;
  const session = new Session(
    shown ? invitationBy(shown) : invitation,
    way,
    { name, manual, mode: "grid", ...profile },
    {
      waiting: (digits) => panel.show("waiting", digits),
      admitted(room, hasSecurePage, ticket) {
        tickets.hold(ticket);
        showOutages(room);
        showMediaServer(room);
        panel.show("starting");
        const toolbar = new Toolbar();
        const broken = () => {
          session.leave();
          panel.show("broken");
        };
        const wall = new Wall(room, panel, toolbar, { bare, profile, orientation, broken });
        new Marks(room, wall, name);
        new Keeping(room, wall, new Speakers(room));
        room.on("disconnected", keepAwake());
        room.localParticipant.setAttribute("screen", describeScreen(orientation.turns));
        roomId = ticket.room;
        if (!bare) {
          toolbar.enable(wall, () => session.leave());
          new Control(room, wall);
          new Presenting(room, hasSecurePage);
          new Sidebar(room, name);
          new Network(room);
          document.body.classList.add("in-room");
        }
        Object.assign(globalThis, { casement: { room } });
      },
      remembered(link) {
        if (!isTrustedIn(roomId) && !bare) {
          toast(TOOLS.remembered);
        }
        noteTrust(roomId, true);
        history.replaceState(null, "", `./${bookmarkFragment(link, location.hash, name)}`);
      },
      moved: (to) => panel.rejoinAt(movedAddress(location.pathname, location.hash, to)),
      ended(reason) {
        listening.abort();
        const refused =
          shown && shown === tickets.held && (reason === "invalid" || reason === "lost");
        if (!unloading && !["unreachable", "noRoom", "tooMany", "full"].includes(reason)) {
          tickets.hold(undefined);
        }
        document.body.classList.remove("in-room", "with-side");
        if (reason === "removed" || (reason === "invalid" && !refused)) {
          noteTrust(roomId, false);
        }
        if (refused) {
          watch(invitation, address, panel, tickets);
        } else if (
          isTrustedIn(roomId) &&
          ["ended", "lost", "noRoom", "unreachable"].includes(reason)
        ) {
          panel.show("standingBy");
          void roomReopens(way, roomId).then(() => location.reload());
        } else {
          panel.show(reason);
        }
      },
    },
  );
  const { signal } = listening;
  addEventListener("online", () => session.check(), { signal });
  document.addEventListener("visibilitychange", () => document.hidden || session.check(), {
    signal,
  });
  addEventListener(
    "pagehide",
    () => {
      unloading = true;
      session.leave(true);
    },
    { signal },
  );
}

async function start(): Promise<void> {
  // Pasting a new link over the old one changes only the fragment, which loads no page.
  addEventListener("hashchange", () => location.reload());
  // The visit has ended with the page, even if the browser has kept that for Back.
  addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
  translatePage();
  const panel = new Panel();
  const address = readAddress(location.pathname, location.hash);
  const { invitation, name, bare } = address;
  if (typeof invitation === "string") {
    panel.show(invitation);
    return;
  }
  const tickets = new TicketKeeper(invitation);
  const trusted = invitation.kind === "link" && isTrustedIn(invitation.room);
  if (name || bare || tickets.held || trusted) {
    watch(
      invitation,
      { ...address, name: tickets.held?.name ?? (name || (trusted ? recall("name") : "")) },
      panel,
      tickets,
    );
  } else {
    const typed = await panel.askName(recall("name"));
    remember("name", typed);
    watch(invitation, { ...address, name: typed }, panel, tickets);
  }
}

start().catch((error) => {
  console.error(error);
  new Panel().show("invalid");
});
