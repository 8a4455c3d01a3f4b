import assert from "node:assert/strict";
import { test } from "node:test";
import { codePage, seeded } from "../../rig/artwork.ts";
import { chromium, firefox, Guest } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { FarNetwork } from "../../rig/far-network.ts";
import { blank, crop, identical, psnr } from "../../rig/image.ts";
import { Painter } from "../../rig/painter.ts";
import { until } from "../../rig/processes.ts";
import { becomes, saveScreenshot, share, showsFidelity } from "../support.ts";

const FILM = { x: 201, y: 151, width: 641, height: 361 };
const ABOVE_FILM = { x: 0, y: 0, width: 1280, height: 140 };

/** Shares a display that shows the picture. `source` reads what a guest should see of it. */
async function setUp(t, picture, launchBrowser = chromium, ...args) {
  const display = await Display.open(picture);
  display.run("xdotool", "mousemove", String(picture.width), String(picture.height));
  const painter = await Painter.open(display, picture);
  const region = `region:0,0,${picture.width},${picture.height - 1}`;
  const host = await share(t, display, region, "--admit=link", ...args);
  const browser = await launchBrowser();
  t.after(async () => {
    painter.close();
    await browser.close();
    await display.close();
  });
  // The last row is left out, so that the pointer parked there is not shown.
  const source = () =>
    crop(display.framebuffer.read(), {
      x: 0,
      y: 0,
      width: picture.width,
      height: picture.height - 1,
    });
  const join = (fragment = "&view=bare", prepare) =>
    Guest.open(browser, host.link + fragment, prepare);
  return { painter, host, join, source };
}

for (const [name, launchBrowser] of Object.entries({ Chromium: chromium, Firefox: firefox })) {
  test(`${name} shows a film as video amid exact text, and all exact once it stops`, async (t) => {
    const { painter, join, source } = await setUp(
      t,
      codePage(1280, 721, { seed: 1 }),
      launchBrowser,
    );
    const guest = await join();
    await becomes(() => guest.screenshot(), source());

    const stop = painter.animate(painter.film(FILM, 3));
    await showsFidelity(guest, "Video");
    const line = painter.x.upload(codePage(1280, 90, { seed: 2, light: true }));
    painter.x.copy(line, painter.window, { ...ABOVE_FILM, height: 90 }, 0, 20);
    await painter.x.sync();
    await becomes(
      async () => crop(await guest.screenshot(), ABOVE_FILM),
      crop(source(), ABOVE_FILM),
    );
    const first = crop(await guest.screenshot(), FILM);
    await until("moving video", async () => {
      const now = crop(await guest.screenshot(), FILM);
      const sky = { x: 0, y: 0, width: FILM.width, height: 100 };
      const moved =
        !identical(now, first) && psnr(crop(now, sky), crop(crop(source(), FILM), sky)) > 15;
      return moved && (await guest.text("#fidelity")) === "Video";
    });
    saveScreenshot(`viewer-film-${name}`, await guest.screenshot());

    await stop();
    await becomes(() => guest.screenshot(), source());
    await showsFidelity(guest, "Exact");
  });
}

test("presets and caps apply during a call", async (t) => {
  const { painter, host, join, source } = await setUp(t, codePage(1280, 721, { seed: 1 }));
  const guest = await join();
  const stop = painter.animate(painter.film(FILM, 3));
  await showsFidelity(guest, "Video");
  host.type("preset sharp-text");
  await showsFidelity(guest, "Exact");
  host.type("preset low-bandwidth");
  await showsFidelity(guest, "Video");
  await stop();
  host.type("preset automatic\nmax-height 360");
  await showsFidelity(guest, "Reduced");
  await until("half the width", async () => (await guest.picture()).width === 640);
  host.type("max-height 0");
  await becomes(() => guest.picture(), source());
});

test("a browser that will not play by itself asks for a tap, and shows the film after it", async (t) => {
  const { painter, join } = await setUp(t, codePage(1280, 721, { seed: 1 }));
  const guest = await join("&name=Tap", (tab) =>
    tab.evaluateOnNewDocument(() => {
      globalThis.MediaStreamTrackProcessor = undefined;
      const { play } = HTMLMediaElement.prototype;
      HTMLMediaElement.prototype.play = () =>
        Promise.reject(new DOMException("", "NotAllowedError"));
      addEventListener("pointerdown", () => Object.assign(HTMLMediaElement.prototype, { play }));
    }),
  );
  await guest.reach("live");
  const stop = painter.animate(painter.film(FILM, 3));
  await guest.page.waitForSelector("#play", { visible: true });
  saveScreenshot("viewer-tapToPlay", await guest.screenshot());
  await guest.page.click("#play");
  await until("video", () => guest.page.$eval("video", (video) => video.videoWidth > 0));
  await stop();
  await until("the button to go", () => guest.page.$eval("#play", (button) => button.hidden));
});

for (const ratio of [1.25, 1.5, 2.625]) {
  test(`actual size is pixel for pixel at a device pixel ratio of ${ratio}`, async (t) => {
    const screen = await Display.open({ width: 1501, height: 1001, windowManager: true });
    const flags = ["--kiosk", `--force-device-scale-factor=${ratio}`];
    const picture = codePage(901, 504, { seed: 3, subpixel: true });
    const { join, source } = await setUp(t, picture, () => chromium({ env: screen.env, flags }));
    t.after(() => screen.close());
    const guest = await join("&name=Dense", (tab) => tab.setViewport(null));
    await guest.reach("live");
    await guest.page.keyboard.press("f");
    await guest.page.keyboard.press("1");
    assert.equal(await guest.page.evaluate("devicePixelRatio"), ratio);

    await becomes(async () => {
      const box = await guest.page.$eval("#picture", (canvas) =>
        canvas.getBoundingClientRect().toJSON(),
      );
      const [x, y] = [box.x, box.y].map((css) => Math.round(css * ratio));
      return crop(screen.framebuffer.read(), { x, y, width: 901, height: 503 });
    }, source());
  });
}

for (const [width, height, light] of [
  [3440, 1440, true],
  [3840, 2160, false],
]) {
  test(`scrolling at ${width}x${height} ends exact, for a late joiner too`, async (t) => {
    const document = codePage(width, height + 600, { seed: 4, light, subpixel: light });
    const { painter, join, source } = await setUp(
      t,
      crop(document, { x: 0, y: 0, width, height: height + 1 }),
    );
    const early = await join();
    await early.reach("live");
    const pixmap = painter.x.upload(document);
    const stop = painter.animate((frame) => painter.cover(pixmap, (frame * 7) % 590));
    const late = await join();
    await late.reach("live");
    await stop();
    await becomes(() => early.picture(), source());
    await becomes(() => late.picture(), source());
  });
}

test("an update larger than the data channel can queue arrives whole", async (t) => {
  const noise = blank(3840, 2161);
  const random = seeded(1);
  noise.pixels = noise.pixels.map(() => random(1 << 24));
  const { join, source } = await setUp(t, noise, chromium, "--preset", "sharp-text");
  const guest = await join();
  await guest.reach("live");
  assert.ok(identical(await guest.picture(), source()));
});

test("a frozen viewer holds nobody back, and catches up when it runs again", async (t) => {
  const { painter, join, source } = await setUp(t, codePage(1280, 721, { seed: 1 }));
  const [frozen, running] = [await join(), await join()];
  await frozen.reach("live");
  const debugging = await frozen.page.createCDPSession();
  await debugging.send("Debugger.enable");
  await debugging.send("Debugger.pause");
  for (let seed = 2; seed < 8; seed++) {
    await painter.show(codePage(1280, 721, { seed }));
    await becomes(() => running.picture(), source());
  }
  await debugging.send("Debugger.resume");
  await becomes(() => frozen.picture(), source());
});

test("on a near but thin link, the minimum bitrate is dropped and the loss ends", async (t) => {
  const far = await FarNetwork.open({ megabits: 1.5, roundTripMs: 2, lossPercent: 0 });
  const args = ["--address", FarNetwork.HOST];
  const { painter, join } = await setUp(
    t,
    codePage(1280, 721, { seed: 1 }),
    () => chromium(far),
    ...args,
  );
  t.after(() => far.close());
  const guest = await join("&view=bare", (tab) =>
    tab.evaluateOnNewDocument(() => {
      globalThis.RTCPeerConnection = class extends RTCPeerConnection {
        constructor(configuration) {
          super(configuration);
          globalThis.peer = this;
        }
      };
    }),
  );
  await guest.reach("live");
  const stop = painter.animate(painter.film({ x: 0, y: 0, width: 1280, height: 720 }, 3));

  // The minimum bitrate for this film exceeds the link. While it applies, every frame is resent.
  let lastLoss = { nackCount: -1 };
  await until("fifty frames with no loss", async () => {
    const now = await guest.page.evaluate(async () =>
      [...(await globalThis.peer.getStats()).values()].find(({ type }) => type === "inbound-rtp"),
    );
    lastLoss = now.nackCount === lastLoss.nackCount ? lastLoss : now;
    return now.framesDecoded - lastLoss.framesDecoded >= 50;
  });
  await stop();
});
