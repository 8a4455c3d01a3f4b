import { chromium } from "../rig/browser.ts";
import { Display } from "../rig/display.ts";
import { FarNetwork } from "../rig/far-network.ts";
import { blank } from "../rig/image.ts";
import { temporaryFolder } from "../rig/processes.ts";
import { Product } from "../rig/product.ts";
import { now } from "./counter.ts";
import { pssMegabytes } from "./meters.ts";
import { SHARERS, type SharerName } from "./sharers.ts";
import { firstTime, SCREEN, Studio } from "./studio.ts";
import { type Figures, WORKLOADS } from "./workloads.ts";

/** Takes one run's figures, under a name such as `vnc.typing`. */
export type Note = (name: string, figures: Figures) => void;

const ACTIVE_TAB_COLOUR = 0x3f82e8;

export async function sideBySide(name: SharerName, workloads: string[], note: Note): Promise<void> {
  const studio = await Studio.open();
  const sharer = await SHARERS[name](studio.host);
  await studio.connect(sharer);
  let memory = 0;
  for (const [workload, measure] of Object.entries(WORKLOADS)) {
    if (workloads.includes(workload)) {
      note(`${name}.${workload}`, await measure(studio, sharer));
      memory = Math.max(memory, pssMegabytes(sharer.pids));
    }
  }
  note(`${name}.host`, { memory });
  await sharer.close();
  await studio.close();
}

/**
 * Runs in a further viewer, which then confirms updates without decoding them. Eight that decode
 * would fill a small machine, and the host would look cheap for sending fewer frames.
 */
export function acknowledgeOnly(): void {
  Object.defineProperty(RTCDataChannel.prototype, "onmessage", {
    set(this: RTCDataChannel, handler: EventListener) {
      if (this.id !== 0) {
        this.addEventListener("message", handler);
        return;
      }
      let confirmedAt = 0;
      let timer: ReturnType<typeof setTimeout> | undefined;
      this.addEventListener("message", ({ data }) => {
        const tail = new Uint8Array(data.slice(-9));
        const isCommit = String(tail.subarray(0, 5)) === "5,0,0,0,4";
        const confirm = () => {
          confirmedAt = performance.now();
          this.send(Uint8Array.of(1, ...tail.subarray(5)));
        };
        if (isCommit) {
          clearTimeout(timer);
          timer = setTimeout(confirm, performance.now() - confirmedAt >= 50 ? 0 : 50);
        }
      });
    },
  });
}

export async function audience(note: Note): Promise<void> {
  const studio = await Studio.open();
  const sharer = await SHARERS.casement(studio.host);
  await studio.connect(sharer);
  const crowd = await chromium();
  await WORKLOADS.scroll(studio, sharer, 6);
  let viewers = 1;
  for (const wanted of [1, 4, 8]) {
    for (; viewers < wanted; viewers++) {
      const tab = await crowd.newPage();
      await tab.evaluateOnNewDocument(acknowledgeOnly);
      // The host sends nothing to a tab that says that it is out of sight.
      await tab.evaluateOnNewDocument(() =>
        Object.defineProperty(document, "visibilityState", { value: "visible" }),
      );
      await sharer.connect(tab);
    }
    note(`casement.typing${wanted}`, await WORKLOADS.typing(studio, sharer, 10));
    note(`casement.scroll${wanted}`, await WORKLOADS.scroll(studio, sharer, 6));
  }
  await Promise.all([crowd.close(), sharer.close()]);
  await studio.close();
}

/** The same painting in a corner of a screen four times as large. */
export async function largeScreen(note: Note): Promise<void> {
  const studio = await Studio.open([], { width: 3840, height: 2160 });
  const sharer = await SHARERS.casement(studio.host);
  await studio.connect(sharer);
  note("casement.largeScroll", await WORKLOADS.scroll(studio, sharer, 6));
  note("casement.largeTyping", await WORKLOADS.typing(studio, sharer, 8));
  await sharer.close();
  await studio.close();
}

export async function thinLink(note: Note): Promise<void> {
  const far = await FarNetwork.open({ megabits: 4, roundTripMs: 40, lossPercent: 2 });
  const studio = await Studio.open(far.enter);
  const sharer = await SHARERS.casement(studio.host, FarNetwork.HOST);
  await studio.connect(sharer);
  note("casement.thinTyping", await WORKLOADS.typing(studio, sharer, 30));
  note("casement.thinPage", await WORKLOADS.page(studio, sharer));
  note("casement.thinScroll", await WORKLOADS.scroll(studio, sharer, 20));
  note("casement.thinGrain", await WORKLOADS.grain(studio, sharer));
  await sharer.close();
  await studio.close();
  await far.close();
}

/** Each is timed with a new data folder, and again with that folder. */
export async function starting(note: Note): Promise<void> {
  const display = await Display.open({ ...SCREEN, windowManager: true });
  const top = blank(SCREEN.width, 400);
  const isDrawn = () =>
    display.framebuffer.read(top).pixels.some((pixel) => (pixel & 0xffffff) === ACTIVE_TAB_COLOUR);
  for (const [name, words] of Object.entries({
    share: ["share", "--json", "--source", "screen"],
    workbench: [],
  })) {
    const data = temporaryFolder();
    const times = [];
    for (let start = 0; start < 2; start++) {
      const began = now();
      const product = new Product(words, { env: display.env, data });
      const isUp = name === "share" ? () => product.events.length > 0 : isDrawn;
      times.push((await firstTime(isUp, 30_000, 40)) - began);
      await product.close();
    }
    note(`casement.${name}`, { first: times[0] ?? 0, later: times[1] ?? 0 });
  }
  await display.close();
}

/** From `admit` in a host that has just started, until the guest sees the picture. */
export async function admission(note: Note): Promise<void> {
  const studio = await Studio.open();
  const { value } = await studio.stamp();
  const product = await Product.share(["--source", "screen"], studio.host);
  await (await studio.tab()).goto(`${product.link}&view=bare`);
  const { participant } = await product.next("joinRequested");
  const admittedAt = now();
  product.type(`admit ${participant}`);
  note("casement.admission", { first: (await studio.arrival(value, 10_000)) - admittedAt });
  await product.close();
  await studio.close();
}
