import { readFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import type { Browser, Page } from "puppeteer-core";
import { chromium } from "../rig/browser.ts";
import { LightGuest } from "../rig/crowd.ts";
import { FRAME_MS } from "../rig/painter.ts";
import { REPOSITORY } from "../rig/plugins.ts";
import { ADDRESS, temporaryFolder, until } from "../rig/processes.ts";
import { Product, type ProductEvent } from "../rig/product.ts";
import { JANUS_KEYS, janus } from "../rig/servers.ts";
import { Site } from "../rig/site.ts";
import { counterReader, now } from "./counter.ts";
import { cpuMs, median } from "./meters.ts";
import { type AddResult, acknowledgeOnly } from "./scenarios.ts";
import { casementOn } from "./sharers.ts";
import { CORNER, Testbed } from "./testbed.ts";
import { WORKLOADS } from "./workloads.ts";

/** At 30 frames a second, the host, Janus and 25 viewers would not fit on two cores. */
const LECTURE_FRAME_MS = 100;

const ARRIVAL_GAP_MS = 400;

/** Runs in the page of an extra Janus viewer, which then receives every packet but decodes none. */
function dropVideo(): void {
  const peer = RTCPeerConnection.prototype as unknown as Record<
    string,
    (this: unknown, description?: RTCSessionDescriptionInit) => unknown
  >;
  const { setLocalDescription } = peer;
  // Janus gets the unchanged answer, so it sends. Only this end treats the track as inactive.
  peer.setLocalDescription = function (description) {
    return setLocalDescription?.call(
      this,
      description && {
        type: description.type,
        sdp: description.sdp?.replace("a=recvonly", "a=inactive"),
      },
    );
  };
}

async function openViewer(crowd: Browser, link: string, reduceLoad: () => void): Promise<Page> {
  const tab = await crowd.newPage();
  await tab.evaluateOnNewDocument(reduceLoad);
  await tab.evaluateOnNewDocument(() =>
    Object.defineProperty(document, "visibilityState", { value: "visible" }),
  );
  await tab.goto(`${link}&view=bare`);
  return tab;
}

function connects(tab: Page): Promise<unknown> {
  return until("a connection", () => tab.evaluate("casement.room.endpoints[0].isFlowing"));
}

/**
 * Opens Janus viewers that wait for the host, so that loading their pages disturbs no measurement.
 * Returns a function that admits them one after another.
 */
async function queueViewers(
  crowd: Browser,
  host: Product & { ready: ProductEvent },
  count: number,
): Promise<() => Promise<unknown>> {
  const waiting: { tab: Page; id: string | undefined }[] = [];
  while (waiting.length < count) {
    const tab = await openViewer(crowd, `${host.ready.shortLink}#name=Student`, dropVideo);
    waiting.push({ tab, id: (await host.next("joinRequested")).participant });
  }
  return async () => {
    for (const { id } of waiting) {
      host.type(`admit ${id}`);
      await pause(ARRIVAL_GAP_MS);
    }
    return Promise.all(waiting.map(({ tab }) => connects(tab)));
  };
}

/** Fails if viewers dropped out during a measurement, which would make its figures too good. */
function requireSteady(host: Product): void {
  const trouble = host.events.find(
    ({ event, code }) => /Reconnecting|Disconnected/.test(event) || code === "connectionFailed",
  );
  if (trouble) {
    throw new Error(`The audience was not steady: ${JSON.stringify(trouble)}`);
  }
}

export async function fiftyViewers(addResult: AddResult): Promise<void> {
  const testbed = await Testbed.open();
  const host = await Product.share(["--source", "screen", "--admit", "link"], testbed.host);
  const sharer = casementOn(host);
  await testbed.connect(sharer);
  const crowd = await chromium();
  for (let added = 0; added < 49; added++) {
    await connects(await openViewer(crowd, host.link, acknowledgeOnly));
  }
  await pause(5000);
  host.events.length = 0;
  addResult("casement.typing50", await WORKLOADS.typing(testbed, sharer, 15));
  requireSteady(host);
  await Promise.all([crowd.close(), host.close()]);
  await testbed.close();
}

/** Janus and the viewers are in a second namespace, whose link carries just the host's upload. */
export async function throughJanus(addResult: AddResult): Promise<void> {
  const site = await Site.open();
  const [testbed, server, crowd, data] = [
    await Testbed.open(site.enter),
    await janus(site),
    await chromium(site),
    temporaryFolder(),
  ];
  const { env } = testbed.host;
  await new Product(["plugins", "install", `${REPOSITORY}#org.casement.janus.feature`], {
    env,
    data,
  }).exitStatus();
  const host = await Product.share(
    ["--source", "screen", "--admit", "link", "--address", ADDRESS, "--max-kbps", "2000"],
    { env, data },
  );
  const sharer = casementOn(host);
  await testbed.connect(sharer);
  const transport = `janus:ws://${site.address}:8188?api-secret=${JANUS_KEYS.api}&admin-key=${JANUS_KEYS.admin}`;
  const paint = testbed.painter.film({ x: 320, y: 180, width: 640, height: 360 }, 5);
  const longestFreeze = async (name: string) => {
    const readCounter = counterReader(testbed.viewer.framebuffer, CORNER);
    let [longest, seen, seenAt] = [0, readCounter(), now()];
    host.type(`transport ${name}`);
    for (let frame = 0, end = now() + 5000; now() < end; await pause(FRAME_MS)) {
      paint(frame++);
      await testbed.paintCounter();
      longest = Math.max(longest, now() - seenAt);
      [seen, seenAt] = readCounter() === seen ? [seen, seenAt] : [readCounter(), now()];
    }
    return longest;
  };
  const [toJanus, toDirect] = [await longestFreeze(transport), await longestFreeze("direct")];
  addResult("casement.freeze", { toJanus, toDirect });
  await longestFreeze(transport);
  const uploaded = () =>
    Number(
      new RegExp(`${site.device}:(?: +\\d+){8} +(\\d+)`).exec(
        readFileSync("/proc/net/dev", "utf8"),
      )?.[1],
    );
  for (const viewers of [1, 25]) {
    if (viewers > 1) {
      const admitInTurn = await queueViewers(crowd, host, viewers - 1);
      const [{ fps, waits }] = await Promise.all([
        testbed.record(sharer, 13, () => LECTURE_FRAME_MS, paint),
        // A recording leaves out its first three seconds.
        pause(3000).then(admitInTurn),
      ]);
      addResult("casement.arrival", { fps, freeze: Math.max(...waits) });
    }
    // The newcomers have cost key frames, for which the encoder makes up by skipping frames.
    await until(
      "the frame rate to recover",
      async () => (await testbed.record(sharer, 2, () => LECTURE_FRAME_MS, paint)).fps > 8,
      120_000,
    );
    host.events.length = 0;
    const before = { bytes: uploaded(), server: cpuMs([server.pid]), at: now() };
    const { cpu, fps, latencies } = await testbed.record(sharer, 15, () => LECTURE_FRAME_MS, paint);
    const elapsed = now() - before.at;
    addResult(`casement.janus${viewers}`, {
      cpu,
      fps,
      latency: median(latencies),
      upload: (8 * (uploaded() - before.bytes)) / elapsed / 1000,
      server: (100 * (cpuMs([server.pid]) - before.server)) / elapsed,
    });
    requireSteady(host);
  }
  await Promise.all([crowd.close(), host.close()]);
  await Promise.all([server.close(), testbed.close()]);
  await site.close();
}

/** The guests subscribe to nothing, so this is what the roster and the secure channels cost. */
export async function roster(addResult: AddResult): Promise<void> {
  const testbed = await Testbed.open();
  for (const size of [50, 500]) {
    const host = await Product.share(["--source", "screen"], testbed.host);
    const crowd: LightGuest[] = [];
    while (crowd.length < size) {
      crowd.push(...Array.from({ length: 50 }, () => new LightGuest(host.link, "Student")));
      await until("a batch to ask to join", () => crowd.every((guest) => guest.last("waiting")));
    }
    const began = now();
    host.type("admit all");
    await until("all to be in", () => crowd.every((guest) => guest.last("admitted")));
    const admit = now() - began;
    await pause(3000);
    const before = cpuMs([host.process.pid ?? 0]);
    await pause(10_000);
    addResult(`casement.roster${size}`, {
      admit,
      cpu: (cpuMs([host.process.pid ?? 0]) - before) / 100,
      kilobytes: crowd.reduce((sum, { bytes }) => sum + bytes, 0) / size / 1000,
    });
    crowd.map((guest) => guest.close());
    await host.close();
  }
  await testbed.close();
}
