import { type Address, type Invitation, movedAddress, readAddress } from "./invitation.ts";
import { Picture } from "./picture/picture.ts";
import { recall, remember } from "./profile.ts";
import { type PictureState, Session } from "./session.ts";
import { element } from "./ui/elements.ts";
import { Panel } from "./ui/panel.ts";
import { Stage } from "./ui/stage.ts";
import type { Notice } from "./ui/texts.ts";
import { Toolbar } from "./ui/toolbar.ts";

const WITHOUT_PICTURE: Record<PictureState, Notice> = {
  live: "starting",
  paused: "paused",
  hidden: "hidden",
  ended: "sourceEnded",
};

function watch(invitation: Invitation, { via, name, bare }: Address, panel: Panel): void {
  const toolbar = new Toolbar();
  const stage = new Stage((viewport) => toolbar.showViewport(viewport));
  const play = element("play", HTMLButtonElement);
  let state: PictureState = "live";
  let hasPicture = false;
  const refresh = () => {
    if (state === "live" && hasPicture) {
      panel.hide();
      toolbar.wake();
    } else {
      panel.show(WITHOUT_PICTURE[state] ?? "paused");
    }
  };
  let over = false;

  const picture = new Picture(
    {
      canvas: element("picture", HTMLCanvasElement),
      cursor: element("cursor", HTMLCanvasElement),
      video: element("video", HTMLVideoElement),
    },
    {
      sized(width, height) {
        stage.change((viewport) => viewport.setPicture({ width, height }));
        if (!hasPicture && !over) {
          hasPicture = true;
          refresh();
        }
      },
      fidelity: (fidelity) => toolbar.showFidelity(fidelity),
      playbackBlocked(blocked) {
        play.hidden = !blocked;
      },
      broken() {
        session.leave();
        panel.show("broken");
      },
    },
  );
  play.onclick = () => picture.play();

  panel.show("connecting");
  const way = { page: new URL(".", location.href).href, via };
  const session = new Session(invitation, way, name, picture, {
    waiting: (digits) => panel.show("waiting", digits),
    pictureState(next) {
      state = next;
      refresh();
    },
    moved: (to) => panel.rejoinAt(movedAddress(location.pathname, location.hash, to)),
    ended(reason) {
      over = true;
      panel.show(reason);
    },
  });
  addEventListener("pagehide", () => session.leave());
  if (!bare) {
    stage.enableGestures();
    toolbar.enable(stage, () => session.leave());
  }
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
