import { readdirSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { codePage } from "../rig/artwork.ts";
import { chromium, Guest } from "../rig/browser.ts";
import { Display } from "../rig/display.ts";
import { identical } from "../rig/image.ts";
import { Painter } from "../rig/painter.ts";
import { ADDRESS, until } from "../rig/processes.ts";
import { Product } from "../rig/product.ts";
import { FAULTS, Site } from "../rig/site.ts";
import { now } from "./counter.ts";
import { ownMegabytes } from "./meters.ts";
import type { AddResult } from "./scenarios.ts";

const SIZE = { width: 800, height: 500 };
const ROUNDS = 10;
const ROUND_MS = 180_000;
const JOINS_PER_ROUND = 50;
const SWAPS_PER_ROUND = 20;
/** The memory that webrtc-java is known to leak for each connection. */
const KNOWN_LEAK_MEGABYTES = 0.15;

/** Guests come and go beside one who stays, while the source is swapped and packets are lost. */
export async function soak(addResult: AddResult): Promise<void> {
  const [site, display, page] = [
    await Site.open(),
    await Display.open({ ...SIZE, windowManager: true }),
    codePage(480, 320, { seed: 1 }),
  ];
  const painter = await Painter.open(display, codePage(480, 320, { seed: 2 }), "Soak");
  const sources = ["screen", `window:${painter.window}`, "region:40,40,400,300"];
  const film = painter.film({ x: 0, y: 0, width: 320, height: 180 }, 3);
  const host = await Product.share(
    ["--source", "screen", "--admit", "link", "--address", ADDRESS],
    display,
  );
  const pid = host.process.pid ?? 0;
  const browser = await chromium(site);
  const link = `${host.link}&view=bare`;
  const steadyGuest = await Guest.open(browser, link);

  const samples: Record<"threads" | "descriptors" | "memory" | "joins", number>[] = [];
  let [joins, swaps] = [0, 0];
  site.impair(FAULTS.loss(2));

  for (let round = 1; round <= ROUNDS; round++) {
    const began = now();
    for (let step = 1; step <= JOINS_PER_ROUND; step++) {
      const stopFilm = step % 10 === 0 ? painter.animate(film) : undefined;
      const guest = await Guest.open(browser, link);
      await guest.reach("live");
      joins++;
      if (swaps < (joins * SWAPS_PER_ROUND) / JOINS_PER_ROUND) {
        const source = sources[++swaps % sources.length] as string;
        host.type(`source ${source}`);
        await until("the swap", () => host.count("trackPublished") > swaps);
      }
      await pause(
        Math.max(0, began + ((step - 0.5) * (ROUND_MS - 15_000)) / JOINS_PER_ROUND - now()),
      );
      await guest.close();
      await stopFilm?.();
    }
    // If the message that a guest has left was lost, the host would keep its place for minutes.
    await pause(7000);
    for (const { event, participant } of [...host.events]) {
      const isGone = host.events.some(
        (each) => each.event === "participantDisconnected" && each.participant === participant,
      );
      if (event === "participantConnected" && participant !== "g1" && !isGone) {
        host.type(`remove ${participant}`);
      }
    }
    await until("all to have left", () => host.count("participantDisconnected") === joins);
    await pause(Math.max(3000, began + ROUND_MS - now()));
    samples.push({
      threads: readdirSync(`/proc/${pid}/task`).length,
      descriptors: readdirSync(`/proc/${pid}/fd`).length,
      memory: ownMegabytes(pid),
      joins,
    });
    addResult(`soak.round${round}`, samples.at(-1) ?? {});
  }

  const last = await Painter.open(display, page, "Last");
  host.type(`source window:${last.window}`);
  await until("the exact picture", async () => identical(await steadyGuest.picture(), page));
  // The first round loads classes and fills pools.
  const growth = (key: keyof (typeof samples)[0]) =>
    (samples.at(-1)?.[key] ?? Number.NaN) - (samples[0]?.[key] ?? Number.NaN);
  addResult("casement.soak", {
    threads: growth("threads"),
    descriptors: growth("descriptors"),
    memory: growth("memory"),
    unexplained: growth("memory") - KNOWN_LEAK_MEGABYTES * growth("joins"),
  });
  host.type("quit");
  if ((await host.exitStatus()) !== 0 || /Exception|ERROR/.test(host.stderr)) {
    throw new Error(`The host did not end well: ${host.stderr}`);
  }
  painter.close();
  last.close();
  await browser.close();
  await Promise.all([display.close(), site.close()]);
}
