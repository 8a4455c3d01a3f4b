import { type Address, type Invitation, movedAddress, readAddress } from "./invitation.ts";
import { recall, remember } from "./profile.ts";
import { Session } from "./session.ts";
import { invitationBy, TicketKeeper } from "./ticket.ts";
import { showOutages } from "./ui/banner.ts";
import { Network } from "./ui/network.ts";
import { Panel } from "./ui/panel.ts";
import { Presenting } from "./ui/presenting.ts";
import { Sidebar } from "./ui/sidebar.ts";
import { Speakers } from "./ui/speakers.ts";
import { Toolbar } from "./ui/toolbar.ts";
import { Wall } from "./ui/wall.ts";

function watch(
  invitation: Invitation,
  address: Address,
  panel: Panel,
  tickets: TicketKeeper,
): void {
  const { via, name, bare, manual, profile } = address;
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
        panel.show("starting");
        const toolbar = new Toolbar();
        const broken = () => {
          session.leave();
          panel.show("broken");
        };
        const wall = new Wall(room, panel, toolbar, { bare, profile, broken });
        new Speakers(room);
        if (!bare) {
          toolbar.enable(
            () => wall.active?.stage,
            () => session.leave(),
          );
          new Presenting(room, hasSecurePage);
          new Sidebar(room, name);
          new Network(room);
          document.body.classList.add("in-room");
        }
        Object.assign(globalThis, { casement: { room } });
      },
      moved: (to) => panel.rejoinAt(movedAddress(location.pathname, location.hash, to)),
      ended(reason) {
        listening.abort();
        const refused =
          shown && shown === tickets.held && (reason === "invalid" || reason === "lost");
        if (!unloading && reason !== "unreachable" && reason !== "noRoom") {
          tickets.hold(undefined);
        }
        document.body.classList.remove("in-room", "with-side");
        if (refused) {
          watch(invitation, address, panel, tickets);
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
  const panel = new Panel();
  const address = readAddress(location.pathname, location.hash);
  const { invitation, name, bare } = address;
  if (typeof invitation === "string") {
    panel.show(invitation);
    return;
  }
  const tickets = new TicketKeeper(invitation);
  if (name || bare || tickets.held) {
    watch(invitation, { ...address, name: tickets.held?.name ?? name }, panel, tickets);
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
