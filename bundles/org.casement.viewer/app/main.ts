import { type Address, type Invitation, movedAddress, readAddress } from "./invitation.ts";
import { recall, remember } from "./profile.ts";
import { Session } from "./session.ts";
import { Panel } from "./ui/panel.ts";
import { Presenting } from "./ui/presenting.ts";
import { Sidebar } from "./ui/sidebar.ts";
import { Speakers } from "./ui/speakers.ts";
import { Toolbar } from "./ui/toolbar.ts";
import { Wall } from "./ui/wall.ts";

function watch(
  invitation: Invitation,
  { via, name, bare, manual, profile }: Address,
  panel: Panel,
): void {
  panel.show("connecting");
  const way = { page: new URL(".", location.href).href, via };
  const session = new Session(
    invitation,
    way,
    { name, manual, mode: "grid", ...profile },
    {
      waiting: (digits) => panel.show("waiting", digits),
      admitted(room, hasSecurePage) {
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
          document.body.classList.add("in-room");
        }
        Object.assign(globalThis, { casement: { room } });
      },
      moved: (to) => panel.rejoinAt(movedAddress(location.pathname, location.hash, to)),
      ended(reason) {
        document.body.classList.remove("in-room", "with-side");
        panel.show(reason);
      },
    },
  );
  addEventListener("pagehide", () => session.leave());
}

async function start(): Promise<void> {
  // Pasting a new link over the old one changes only the fragment, which loads no page.
  addEventListener("hashchange", () => location.reload());
  const panel = new Panel();
  const address = readAddress(location.pathname, location.hash);
  const { invitation, name, bare } = address;
  if (typeof invitation === "string") {
    panel.show(invitation);
  } else if (name || bare) {
    watch(invitation, address, panel);
  } else {
    const typed = await panel.askName(recall("name"));
    remember("name", typed);
    watch(invitation, { ...address, name: typed }, panel);
  }
}

start().catch((error) => {
  console.error(error);
  new Panel().show("invalid");
});
