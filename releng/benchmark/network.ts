import { setTimeout as pause } from "node:timers/promises";
import { codePage } from "../rig/artwork.ts";
import { chromium, Guest } from "../rig/browser.ts";
import { Display } from "../rig/display.ts";
import { FarNetwork, type Impairment } from "../rig/far-network.ts";
import { blank } from "../rig/image.ts";
import { Painter } from "../rig/painter.ts";
import { ADDRESS, run, until } from "../rig/processes.ts";
import { Product } from "../rig/product.ts";
import { FAULTS, Site } from "../rig/site.ts";
import { now } from "./counter.ts";
import { median } from "./meters.ts";
import type { AddResult } from "./scenarios.ts";

const [WIDTH, HEIGHT] = [1280, 720];
const CLEAN = { megabits: 50, roundTripMs: 10, lossPercent: 0 };

export const LINKS: Record<string, Impairment> = {
  "50 Mbit/s, 10 ms": CLEAN,
  "1% loss": { ...CLEAN, lossPercent: 1 },
  "3% loss": { ...CLEAN, lossPercent: 3 },
  "10% loss": { ...CLEAN, lossPercent: 10 },
  "25% loss": { ...CLEAN, lossPercent: 25 },
  "200 ms round trip": { ...CLEAN, roundTripMs: 200 },
  "400 ms round trip": { ...CLEAN, roundTripMs: 400 },
  "900 ms round trip": { ...CLEAN, roundTripMs: 900 },
  "2 Mbit/s, 40 ms": { ...CLEAN, megabits: 2, roundTripMs: 40 },
  "0.6 Mbit/s, 40 ms": { ...CLEAN, megabits: 0.6, roundTripMs: 40 },
};

/** A host with a still page, and one browser that watches it from another namespace. */
async function openRoom(enter: string[], args: string[]) {
  const display = await Display.open({ width: WIDTH, height: HEIGHT });
  const painter = await Painter.open(display, codePage(WIDTH, HEIGHT, { seed: 1 }));
  const browser = await chromium({ enter });
  const host = await Product.share(["--source", "screen", "--admit", "link", ...args], display);
  const guest = await Guest.open(browser, `${host.link}&view=bare`, async (page) =>
    page.setDefaultTimeout(120_000),
  );
  await until(
    "the picture",
    () => guest.page.evaluate(() => document.body.dataset.state === "live"),
    180_000,
  );
  const close = async () => {
    painter.close();
    await Promise.all([browser.close(), host.close()]);
    await display.close();
  };
  return { painter, browser, host, guest, close };
}

/** Measures the median quality level over ten seconds, after ten more for it to settle. */
export async function levels(addResult: AddResult): Promise<void> {
  for (const [name, impairment] of Object.entries(LINKS)) {
    const far = await FarNetwork.open(impairment);
    const { painter, host, close } = await openRoom(far.enter, ["--address", FarNetwork.HOST]);
    const medianLevel = async () => {
      const seen = [];
      for (let second = 0; second < 20; second++) {
        seen.push(await pause(1000, host.level("g1") ?? 0));
      }
      return median(seen.slice(10));
    };
    const still = await medianLevel();
    const stop = painter.animate(painter.film({ x: 0, y: 0, width: WIDTH, height: HEIGHT }, 3));
    addResult(`level.${name}`, { still, film: await medianLevel() });
    await stop();
    await close();
    await far.close();
  }
}

async function timed(wait: () => unknown): Promise<number> {
  const began = now();
  await until("the expected change", wait, 60_000);
  return now() - began;
}

/**
 * Returns a function that paints during a fault, and times from the fault's end
 * until the guest sees it.
 */
function recovery({ painter, guest }: Awaited<ReturnType<typeof openRoom>>) {
  let shade = 0;
  return async (fault: () => unknown, end: () => unknown = () => {}) => {
    await fault();
    shade += 20;
    await painter.show(blank(WIDTH, HEIGHT, shade));
    const ending = end();
    const took = await timed(() =>
      guest.page.$eval(
        "canvas#picture",
        (canvas, blue) => canvas.getContext("2d")?.getImageData(9, 9, 1, 1).data[2] === blue,
        shade,
      ),
    );
    await ending;
    return took;
  };
}

export async function outages(addResult: AddResult): Promise<void> {
  const site = await Site.open();
  const startRelay = () => new Product(["relay", "--json", "--port", "7430"], { env: process.env });
  let relay = startRelay();
  await relay.next("ready");
  const parts = await openRoom(site.enter, ["--signaling", `ws://${ADDRESS}:7430`]);
  const { host, guest } = parts;
  const timeRecovery = recovery(parts);
  const settle = () => timed(() => host.level("g1") === 5);
  await settle();

  site.impair(FAULTS.loss(10));
  const falls = await timed(() => (host.level("g1") ?? 5) <= 2);
  await pause(10_000);
  site.restore();
  addResult("casement.loss", { falls, recovers: await settle() });

  const blackout = await timeRecovery(
    () => pause(30_000, site.impair(FAULTS.blackout)),
    () => site.restore(),
  );
  await settle();
  const address = await timeRecovery(() => site.changeAddress());
  await settle();
  const reload = await timeRecovery(() => guest.page.reload({ waitUntil: [] }));
  await settle();
  await relay.close();
  await timed(() => host.level("g1") === 0);
  relay = startRelay();
  await relay.next("ready");
  addResult("casement.back", { blackout, address, reload, relay: await settle() });
  await Promise.all([parts.close(), relay.close()]);
  await site.close();
}

/** Puts the guest to sleep as a tablet would: its processes stop, and its network is off. */
export async function sleep(addResult: AddResult): Promise<void> {
  const site = await Site.open();
  const parts = await openRoom(site.enter, ["--address", ADDRESS]);
  // Puppeteer makes the browser the leader of a process group.
  const signal = (name: string) =>
    run(["kill", `-${name}`, "--", `-${parts.browser.process()?.pid}`]);
  const asleep = await recovery(parts)(
    () => pause(600_000, [signal("STOP"), site.impair(FAULTS.blackout)]),
    () => [site.restore(), signal("CONT")],
  );
  addResult("casement.back", { asleep });
  await parts.close();
  await site.close();
}
