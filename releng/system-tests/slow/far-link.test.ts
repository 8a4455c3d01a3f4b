import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { codePage, photograph } from "../../rig/artwork.ts";
import { chromium, firefox, Guest } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { FarNetwork } from "../../rig/far-network.ts";
import { savePng } from "../../rig/image.ts";
import { Painter } from "../../rig/painter.ts";
import { temporaryFolder, until } from "../../rig/processes.ts";
import { productIn } from "../../rig/product.ts";
import { becomes, closeAfter, joinRoom, share, showsFidelity, visit } from "../support.ts";

/** Runs in the page, and counts what each peer connection receives on the stream's channel. */
function watchConnections() {
  globalThis.connections = [];
  globalThis.RTCPeerConnection = class extends RTCPeerConnection {
    isExtra = true;
    segments = 0;

    constructor(configuration) {
      super(configuration);
      connections.push(this);
    }

    createDataChannel(label, options) {
      const channel = super.createDataChannel(label, options);
      this.isExtra &&= options.id === 2;
      channel.addEventListener("message", ({ data }) => {
        this.segments += Number(options.id === 2 && (new Uint8Array(data)[0] & 0x7f) === 1);
      });
      return channel;
    }
  };
}

function bothUsePacketStreams(host) {
  const logs = join(host.data, "logs");
  const log = () => readdirSync(logs).map((name) => readFileSync(join(logs, name), "utf8"));
  return until("two packet streams", () => String(log()).match(/sends a packet stream/g)?.[1]);
}

test("far guests get exact pictures over extra connections, and without them", async (t) => {
  const far = await FarNetwork.open({ megabits: 10, roundTripMs: 40, lossPercent: 2 });
  const display = await Display.open({ width: 800, height: 600 });
  let seed = 0;
  const painter = closeAfter(t, await Painter.open(display, codePage(800, 600, { seed })));
  const host = await share(t, display, "screen", "--admit=link", "--address", FarNetwork.HOST);
  const [browser, javaGuest] = await Promise.all([
    chromium(far),
    joinRoom(t, { env: display.env, command: productIn(far.enter) }, host.link),
  ]);
  const guest = await visit(t, browser, `${host.link}&view=bare`, "live", (tab) =>
    tab.evaluateOnNewDocument(watchConnections),
  );
  t.after(() => Promise.all([browser.close(), display.close(), far.close()]));
  await javaGuest.next("trackSubscribed");

  await bothUsePacketStreams(host);

  /** Shows a new page, and returns how many connections of one kind have carried segments. */
  const carriersAfterNewPage = async (extra) => {
    const page = codePage(800, 600, { seed: ++seed });
    await painter.show(page);
    await becomes(() => guest.picture(), page);
    await becomes(() => javaGuest.snapshot("host.t1"), page);
    return guest.page.evaluate(
      (extra) => connections.filter((each) => each.isExtra === extra && each.segments).length,
      extra,
    );
  };
  await until("several extra connections", async () => (await carriersAfterNewPage(true)) > 1);

  const stop = painter.animate(painter.film({ x: 200, y: 200, width: 320, height: 240 }, 30));
  await showsFidelity(guest, "Video");
  await stop();
  await carriersAfterNewPage(true);

  await guest.page.evaluate(() => {
    for (const connection of connections) {
      connection.segments = 0;
      if (connection.isExtra) {
        connection.close();
      }
    }
  });
  await until("the subscription's own connection", () => carriersAfterNewPage(false));
});

test("Firefox and a workbench get a far photograph rough, and then exact", async (t) => {
  const far = await FarNetwork.open({ megabits: 4, roundTripMs: 40, lossPercent: 2 });
  // The host is at the far end, because Firefox is driven over the loopback of this namespace.
  const display = await Display.open({ width: 1280, height: 720, enter: far.enter });
  const paint = (picture) => {
    const file = join(temporaryFolder(), "picture.png");
    savePng(picture, file);
    display.start("display", "-window", "root", file);
  };
  const text = codePage(1280, 720, { seed: 1 });
  paint(text);
  const launch = { env: display.env, command: productIn(far.enter) };
  const host = await share(t, launch, "screen", "--admit=link", "--address", FarNetwork.GUEST);
  const [browser, javaGuest] = await Promise.all([firefox(), joinRoom(t, display, host.link)]);
  t.after(async () => {
    await browser.close();
    await Promise.all([display.close(), far.close()]);
  });
  const guest = await Guest.open(browser, `${host.link}&name=Far`);
  await javaGuest.next("trackSubscribed");
  const bothShow = async (picture) => {
    await becomes(() => guest.picture(), picture);
    await showsFidelity(guest, "Exact");
    await becomes(() => javaGuest.snapshot("host.t1"), picture);
  };
  await bothShow(text);
  await bothUsePacketStreams(host);

  // The badge may change back before a busy test has looked at it.
  await guest.page.$eval("#fidelity", (badge) => {
    globalThis.labels = [];
    new MutationObserver(() => labels.push(badge.textContent)).observe(badge, { childList: true });
  });
  const illustrated = { ...text, pixels: text.pixels.slice() };
  illustrated.pixels.set(photograph(1280, 240, 1).pixels);
  paint(illustrated);
  await bothShow(illustrated);
  assert.ok(await guest.page.evaluate(() => labels.includes("Sharpening")));
});
