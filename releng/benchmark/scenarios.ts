import { chromium } from "../rig/browser.ts";
import { Display } from "../rig/display.ts";
import { FarNetwork } from "../rig/far-network.ts";
import { blank } from "../rig/image.ts";
import { temporaryFolder } from "../rig/processes.ts";
import { Product } from "../rig/product.ts";
import { CLIP_LINKS } from "./clips.ts";
import { now } from "./counter.ts";
import { pssMegabytes } from "./meters.ts";
import type { SharerName } from "./options.ts";
import { SHARERS } from "./sharers.ts";
import { firstTime, SCREEN, Testbed } from "./testbed.ts";
import { type Figures, WORKLOADS } from "./workloads.ts";

/** Records one run's figures, under a name such as `vnc.typing`. */
export type AddResult = (name: string, figures: Figures) => void;

const ACTIVE_TAB_COLOUR = 0x3f82e8;

export async function sideBySide(
  name: SharerName,
  workloads: string[],
  addResult: AddResult,
): Promise<void> {
  const testbed = await Testbed.open();
  const sharer = await SHARERS[name](testbed.host);
  await testbed.connect(sharer);
  let memory = 0;
  for (const [workload, measure] of Object.entries(WORKLOADS)) {
    if (workloads.includes(workload)) {
      addResult(`${name}.${workload}`, await measure(testbed, sharer));
      memory = Math.max(memory, pssMegabytes(sharer.pids));
    }
  }
  addResult(`${name}.host`, { memory });
  await sharer.close();
  await testbed.close();
}

/**
 * Runs in the page of an extra viewer, which then acknowledges updates without decoding them. Eight
 * viewers that decode would saturate a small machine. The host would then send fewer frames, and
 * its CPU use would look too low.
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

export async function audience(addResult: AddResult): Promise<void> {
  const testbed = await Testbed.open();
  const sharer = await SHARERS.casement(testbed.host);
  await testbed.connect(sharer);
  const crowd = await chromium();
  await WORKLOADS.scroll(testbed, sharer, 6);
  let viewers = 1;
  for (const wanted of [1, 4, 8]) {
    for (; viewers < wanted; viewers++) {
      const tab = await crowd.newPage();
      await tab.evaluateOnNewDocument(acknowledgeOnly);
      // The host sends nothing to a tab that says that it is hidden.
      await tab.evaluateOnNewDocument(() =>
        Object.defineProperty(document, "visibilityState", { value: "visible" }),
      );
      await sharer.connect(tab);
    }
    addResult(`casement.typing${wanted}`, await WORKLOADS.typing(testbed, sharer, 10));
    addResult(`casement.scroll${wanted}`, await WORKLOADS.scroll(testbed, sharer, 6));
  }
  await Promise.all([crowd.close(), sharer.close()]);
  await testbed.close();
}

/** Runs the same workloads in a corner of a screen four times as large. */
export async function largeScreen(addResult: AddResult): Promise<void> {
  const testbed = await Testbed.open([], { width: 3840, height: 2160 });
  const sharer = await SHARERS.casement(testbed.host);
  await testbed.connect(sharer);
  addResult("casement.largeScroll", await WORKLOADS.scroll(testbed, sharer, 6));
  addResult("casement.largeTyping", await WORKLOADS.typing(testbed, sharer, 8));
  await sharer.close();
  await testbed.close();
}

export async function thinLink(addResult: AddResult): Promise<void> {
  const far = await FarNetwork.open(CLIP_LINKS.thin);
  const testbed = await Testbed.open(far.enter);
  const sharer = await SHARERS.casement(testbed.host, FarNetwork.HOST);
  await testbed.connect(sharer);
  addResult("casement.thinTyping", await WORKLOADS.typing(testbed, sharer, 30));
  addResult("casement.thinPage", await WORKLOADS.page(testbed, sharer));
  addResult("casement.thinScroll", await WORKLOADS.scroll(testbed, sharer, 20));
  addResult("casement.thinGrain", await WORKLOADS.grain(testbed, sharer));
  await sharer.close();
  await testbed.close();
  await far.close();
}

/**
 * Times the start of `share` and of the workbench: with a new data folder, and again with that one.
 */
export async function starting(addResult: AddResult): Promise<void> {
  const display = await Display.open({ ...SCREEN, windowManager: true });
  const top = blank(SCREEN.width, 400);
  const isDrawn = () =>
    display.framebuffer.read(top).pixels.some((pixel) => (pixel & 0xffffff) === ACTIVE_TAB_COLOUR);
  for (const [name, args] of Object.entries({
    share: ["share", "--json", "--source", "screen"],
    workbench: [],
  })) {
    const data = temporaryFolder();
    const times = [];
    for (let start = 0; start < 2; start++) {
      const began = now();
      const product = new Product(args, { env: display.env, data });
      const isUp = name === "share" ? () => product.events.length > 0 : isDrawn;
      times.push((await firstTime(isUp, 30_000, 40)) - began);
      await product.close();
    }
    addResult(`casement.${name}`, { first: times[0] ?? 0, later: times[1] ?? 0 });
  }
  await display.close();
}

/** Times from `admit`, in a host that has just started, until the guest sees the picture. */
export async function admission(addResult: AddResult): Promise<void> {
  const testbed = await Testbed.open();
  const { value } = await testbed.paintCounter();
  const product = await Product.share(["--source", "screen"], testbed.host);
  await (await testbed.tab()).goto(`${product.link}&view=bare`);
  const { participant } = await product.next("joinRequested");
  const admittedAt = now();
  product.type(`admit ${participant}`);
  addResult("casement.admission", {
    first: (await testbed.timeOfCounter(value, 10_000)) - admittedAt,
  });
  await product.close();
  await testbed.close();
}
