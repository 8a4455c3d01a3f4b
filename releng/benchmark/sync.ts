// How far a film's sound is from its picture at a guest.
import { join } from "node:path";
import { Accessibility } from "../rig/accessibility.ts";
import { Display } from "../rig/display.ts";
import { FarNetwork } from "../rig/far-network.ts";
import { ADDRESS, stop, until } from "../rig/processes.ts";
import { Product } from "../rig/product.ts";
import { SoundCard } from "../rig/sound.ts";
import { Listener, loop } from "../rig/stereo.ts";
import { CLIP_LINKS } from "./clips.ts";
import { CONDITIONS } from "./conditions.ts";
import { CuedClip } from "./cued-clip.ts";
import { outcome, show, table } from "./markdown.ts";
import { median } from "./meters.ts";
import type { Lookup } from "./results.ts";
import type { AddResult } from "./scenarios.ts";
import { casementOn } from "./sharers.ts";
import { SCREEN, Testbed } from "./testbed.ts";
import { FILM, type Figures, MOTIONS } from "./workloads.ts";

const MAX_OFFSET_MS = 80;
const BEEP_SECONDS = 0.1;
/** Both ends are heard with the same buffer, so it cancels out. */
const LISTENING_MS = 5;

const ROUTES = {
  lan: { title: "LAN", link: CLIP_LINKS.lan },
  home: { title: "Home link", link: CLIP_LINKS.home },
  thin: { title: "Thin link", link: CLIP_LINKS.thin },
  tunnel: { title: "The tunnel, on the home link", link: CLIP_LINKS.home },
  workbench: { title: "A workbench, on the LAN", link: CLIP_LINKS.lan },
};
type Route = keyof typeof ROUTES;

const FILMS = { film: "film clip", grain: "live grain" };

/** A beep each second, over a quiet tone that keeps the codec and the jitter buffer at work. */
function soundtrack(seconds: number): number {
  const wave = (hertz: number) => Math.sin(2 * Math.PI * hertz * seconds);
  return 0.05 * wave(220) + (seconds < BEEP_SECONDS ? wave(1000) : 0);
}

/** The median time from a beep on the host's speaker until the same on the guest's. */
function soundDelay(played: number[], heard: number[]): number {
  return median(heard.map((at) => at - Math.max(...played.filter((start) => start <= at))));
}

/** Joins from a workbench whose view is large enough to show the film's area unscaled. */
async function joinFromWorkbench(testbed: Testbed, link: string, card: SoundCard) {
  const display = await Display.open({ width: 2880, height: 1200, windowManager: true });
  const ui = await Accessibility.open(display);
  const workbench = new Product([], { env: { ...ui.env, ...card.env } });
  await ui.sees("Not sharing");
  await display.focuses("Casement");
  display.run("xdotool", "getactivewindow", "windowmove", "0", "0", "windowsize", "100%", "100%");
  display.press("ctrl+j");
  await display.focuses("Join a Room");
  await display.paste(link);
  display.press("Return");
  await ui.sees("Exact");
  const [x = 0, y = 0] = (await ui.locate("Picture from Host")).map(Number);
  testbed.watch(display, { x: x - FILM.width / 2 - FILM.x, y: y - FILM.height / 2 - FILM.y });
  return async () => {
    await workbench.close();
    await Promise.all([ui.close(), display.close()]);
  };
}

async function measure(route: Route, film: string, addResult: AddResult): Promise<void> {
  const { link } = ROUTES[route];
  const far = link && (await FarNetwork.open(link));
  if (far && route === "tunnel") {
    await CONDITIONS.tunnel(far);
  }
  const [atHost, atGuest] = [await SoundCard.open(), await SoundCard.open()];
  const played = new Listener(atHost, "speaker", LISTENING_MS);
  const heard = new Listener(atGuest, "speaker", LISTENING_MS);
  const flags = ["--autoplay-policy=no-user-gesture-required"];
  const testbed = await Testbed.open(far?.enter, SCREEN, { env: atGuest.env, flags });
  const inWorkbench = route === "workbench";
  const source = inWorkbench ? `region:${FILM.x},${FILM.y},${FILM.width},${FILM.height}` : "screen";
  const address = far ? FarNetwork.HOST : ADDRESS;
  const args = ["--source", source, "--admit=link", "--name=Host", "--address", address];
  const product = await Product.share(args, { env: { ...testbed.host.env, ...atHost.env } });
  const sharer = casementOn(product);
  const leave = await (inWorkbench
    ? joinFromWorkbench(testbed, product.link, atGuest)
    : testbed.connect(sharer));
  const player = loop(atHost, soundtrack);
  product.type("publish system-audio");
  await until("the guest to hear beeps", () => heard.beeps.length >= 5);

  const compare = async (name: keyof typeof FILMS, play: () => Promise<Figures>) => {
    const before = heard.beeps.length;
    const { latency = Number.NaN } = await play();
    const sound = soundDelay(played.beeps, heard.beeps.slice(before));
    addResult(`sync.${route}.${name}`, { picture: latency, sound, offset: sound - latency });
  };
  await compare("grain", () => MOTIONS.grain(testbed, sharer));
  // The clips' player reads only a viewer that fills its screen.
  if (!inWorkbench) {
    const clip = await CuedClip.open(testbed, film);
    await clip.shown();
    await compare("film", () => clip.play());
  }

  await leave?.();
  await Promise.all([sharer.close(), stop(player), played.close(), heard.close()]);
  await Promise.all([testbed.close(), atHost.close(), atGuest.close()]);
  await far?.close();
}

export async function soundAndPicture(addResult: AddResult, clipFolder: string): Promise<void> {
  for (const route of Object.keys(ROUTES) as Route[]) {
    await measure(route, join(clipFolder, "film"), addResult);
  }
}

export function syncReport(lookup: Lookup): string {
  const rows = Object.entries(ROUTES).flatMap(([route, { title }]) =>
    Object.entries(FILMS).flatMap(([film, label]) => {
      const [picture = 0, sound = 0, offset = 0] = ["picture", "sound", "offset"].map((figure) =>
        lookup(`sync.${route}.${film}.${figure}`),
      );
      const figures = [picture, sound, offset].map((value) => show(value, " ms"));
      return Number.isNaN(picture)
        ? []
        : [[`${title}, ${label}`, ...figures, outcome(Math.abs(offset) <= MAX_OFFSET_MS)]];
    }),
  );
  return table(["", "Picture", "Sound", `Sound is later by (±${MAX_OFFSET_MS} ms)`, ""], rows);
}
