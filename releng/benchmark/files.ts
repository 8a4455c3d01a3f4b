// Typing on the home link while a file crosses it, and how fast the file goes there and on a LAN.
import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import type { Page } from "puppeteer-core";
import { chromium, Guest } from "../rig/browser.ts";
import { FarNetwork } from "../rig/far-network.ts";
import { ADDRESS, temporaryFolder, until } from "../rig/processes.ts";
import { Product } from "../rig/product.ts";
import { ip } from "../rig/site.ts";
import { CLIP_LINKS } from "./clips.ts";
import { now } from "./counter.ts";
import { outcome, show, table } from "./markdown.ts";
import type { Lookup } from "./results.ts";
import type { AddResult } from "./scenarios.ts";
import { casementOn } from "./sharers.ts";
import { Testbed } from "./testbed.ts";
import { WORKLOADS } from "./workloads.ts";

const MAX_RATIO = 1.5;
const FILE_BYTES = 900e6;
const SETTLE_MS = 3000;
const TYPING_SECONDS = 15;

const PLACES = { home: "Home link", tunnel: "Home link with no UDP", lan: "LAN" };
const DIRECTIONS = { down: "to the guest", up: "from the guest" };
type Place = keyof typeof PLACES;

/** Offers the file, has the other end accept it, and returns its id at the host. */
async function start(direction: string, host: Product, page: Page, file: string): Promise<string> {
  if (direction === "down") {
    host.type(`send ${file}`);
    const press = () => page.$eval("button[aria-label^=Accept]", (button) => button.click());
    await until("the offer", () => press().then(() => true));
    return (await host.next("fileReady")).file ?? "";
  }
  await (await page.waitForSelector("input#file-picker"))?.uploadFile(file);
  const id = (await host.next("fileOffered")).file ?? "";
  host.type(`accept ${id}`);
  return id;
}

/** The time and the count of bytes in the host's next report on this file. */
async function progress(host: Product, id: string): Promise<{ at: number; bytes: number }> {
  const from = host.events.length;
  const { bytes } = await until("the file's progress", () =>
    host.events
      .slice(from)
      .find((each) => each.event === "fileProgress" && each.file === id && each.bytes !== "0"),
  );
  return { at: now(), bytes: Number(bytes) };
}

async function measure(place: Place, file: string, addResult: AddResult): Promise<void> {
  const far = place === "lan" ? undefined : await FarNetwork.open(CLIP_LINKS.home);
  if (far && place === "tunnel") {
    ip(far.enter, "rule add ipproto udp blackhole");
  }
  const testbed = await Testbed.open(far?.enter);
  const args = ["--source", "screen", "--admit", "link", "--present", "anyone"];
  const env = { ...testbed.host.env, HOME: temporaryFolder(), XDG_CONFIG_HOME: "" };
  const host = await Product.share([...args, "--address", far ? FarNetwork.HOST : ADDRESS], {
    env,
  });
  const sharer = casementOn(host);
  await testbed.connect(sharer);
  // The bare view that is measured has no chat, so a second guest on the same link has the files.
  const browser = await chromium({ enter: far?.enter });
  const { page } = await Guest.open(browser, `${host.link}&name=Ada&subscribe=manual`);
  await host.next("participantConnected");

  const usual = await WORKLOADS.typing(testbed, sharer, TYPING_SECONDS);
  for (const direction of Object.keys(DIRECTIONS)) {
    const id = await start(direction, host, page, file);
    await progress(host, id);
    await pause(SETTLE_MS);
    const first = await progress(host, id);
    const busy = await WORKLOADS.typing(testbed, sharer, TYPING_SECONDS);
    const last = await progress(host, id);
    host.type(`cancel ${id}`);
    await host.next("fileEnded");
    addResult(`files.${place}.${direction}`, {
      usual: usual.latency ?? Number.NaN,
      latency: busy.latency ?? Number.NaN,
      ratio: Number(busy.latency) / Number(usual.latency),
      usualP95: usual.p95 ?? Number.NaN,
      p95: busy.p95 ?? Number.NaN,
      megabits: (8 * (last.bytes - first.bytes)) / (last.at - first.at) / 1000,
    });
  }
  await Promise.all([browser.close(), sharer.close()]);
  await testbed.close();
  await far?.close();
}

export async function besideFiles(addResult: AddResult): Promise<void> {
  // Nothing compresses a stream, so zeros do.
  const file = join(temporaryFolder(), "large.bin");
  writeFileSync(file, "");
  truncateSync(file, FILE_BYTES);
  for (const place of Object.keys(PLACES) as Place[]) {
    await measure(place, file, addResult);
  }
}

export function filesReport(lookup: Lookup): string {
  const rows = Object.entries(PLACES).flatMap(([place, where]) =>
    Object.entries(DIRECTIONS).flatMap(([direction, which]) => {
      const figure = (name: string) => lookup(`files.${place}.${direction}.${name}`);
      const pair = (median: string, p95: string) =>
        `${show(figure(median), "")} / ${show(figure(p95), " ms")}`;
      const ratio = figure("ratio");
      const verdict = place === "home" ? ` (≤ ${MAX_RATIO}) ${outcome(ratio <= MAX_RATIO)}` : "";
      const row = [
        `${where}, ${which}`,
        pair("usual", "usualP95"),
        pair("latency", "p95"),
        ratio.toFixed(2) + verdict,
        show(figure("megabits"), " Mbit/s"),
      ];
      return Number.isNaN(ratio) ? [] : [row];
    }),
  );
  return table(["A file", "Typing alone", "Typing beside it", "Ratio", "The file's rate"], rows);
}
