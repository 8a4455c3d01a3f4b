import assert from "node:assert/strict";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { codePage } from "../../rig/artwork.ts";
import { chromium } from "../../rig/browser.ts";
import { CAMERA_PICTURE, withCamera } from "../../rig/camera.ts";
import { Display } from "../../rig/display.ts";
import { blank, crop, savePng } from "../../rig/image.ts";
import { Painter } from "../../rig/painter.ts";
import { savePdf } from "../../rig/pdf.ts";
import { temporaryFolder, until } from "../../rig/processes.ts";
import { Product, productWithout } from "../../rig/product.ts";
import { becomes, installFeature, refuses, resembles, shareAndWatch } from "../support.ts";

const display = await Display.open();
const { env } = display;
const browser = await chromium();
after(() => Promise.all([browser.close(), display.close()]));

test("slides turn in natural order, past files that are no images, and a PDF follows", async (t) => {
  const folder = temporaryFolder();
  const slides = [1, 2, 3].map((seed) => codePage(600 + seed, 400, { seed }));
  ["Slide1.PNG", "slide2.bmp", "Slide10.png"].forEach((name, i) => {
    savePng(slides[i], join(folder, name));
  });
  for (const name of ["._Slide1.PNG", "Thumbs.db", "Slide3.png", "notes.txt"]) {
    writeFileSync(join(folder, name), "no image");
  }
  const data = temporaryFolder();
  const tryToShare = (source) => new Product(["share", "--source", source], { env, data });
  await refuses(tryToShare(`slides:${folder}`), 1, /"casement plugins install slides"/);
  await installFeature("slides", data);
  await refuses(tryToShare("slides:/no/such"), 1, /no folder/);
  await refuses(tryToShare(`slides:${temporaryFolder()}`), 1, /holds no PNG/);

  const { host, guest } = await shareAndWatch(
    t,
    browser,
    {
      env: { ...env, DISPLAY: undefined },
      data,
    },
    `slides:${folder}`,
  );
  await becomes(() => guest.picture(), slides[0]);
  assert.match((await host.next("warning", { code: "sourceIncomplete" })).message, /: notes.txt.$/);
  host.type("previous\nnext");
  await becomes(() => guest.picture(), slides[1]);
  host.type("next");
  assert.match(
    (await host.next("error", { code: "actionFailed" })).message,
    /Slide3.png cannot be read/,
  );
  host.type("next\nnext");
  await becomes(() => guest.picture(), slides[2]);
  host.type("previous");
  await becomes(() => guest.picture(), slides[1]);
  savePng(blank(64, 48, 0x3060c0), join(folder, "Slide2b.jpg"));
  host.type("next");
  await resembles(() => guest.picture(), blank(64, 48, 0x3060c0), 35);
  savePng(slides[0], join(folder, "Slide2c.webp"));
  host.type("next");
  await resembles(() => guest.picture(), slides[0], 20);

  const pdf = join(temporaryFolder(), "talk.pdf");
  writeFileSync(pdf, "%PDF-1.4 1 0 obj");
  host.type(`source slides:${pdf}`);
  assert.match((await host.next("error", { code: "sourceUnavailable" })).message, /is damaged/);
  savePdf(
    Array.from({ length: 300 }, (_, i) => 0x204000 + i),
    pdf,
  );
  host.type(`source slides:${pdf}\npage 301\npage 257`);
  assert.match((await host.next("error", { code: "actionFailed" })).message, /talk.pdf has 300/);
  await becomes(() => guest.picture(), blank(1920, 1080, 0x204100));
  await guest.page.evaluate('casement.room.localParticipant.setAttribute("screen", "2560x1440")');
  await becomes(() => guest.picture(), blank(2560, 1440, 0x204100));
});

test("a camera is listed and shown, and its unplugging is reported", async (t) => {
  await refuses(new Product(["share", "--source", "camera:9"], { env }), 1, /No camera|no source/);
  const { plug, ...launch } = withCamera(env);
  const { stableId } = await new Product(["sources", "--json"], launch).next("source", {
    id: "camera:0",
    title: "Test Camera",
  });
  const { host, guest } = await shareAndWatch(t, browser, launch, "camera");
  await resembles(() => guest.picture(), CAMERA_PICTURE, 30);
  rmSync(plug);
  assert.match(
    (await host.next("error", { code: "sourceEnded" })).message,
    /camera gives no picture/,
  );
  writeFileSync(plug, "");
  assert.match(stableId, /^camera:0@/);
  host.type(`source ${stableId}`);
  await host.next("trackUnpublished");
  await guest.reach("live");
  host.type("quit");
  assert.equal(await host.exitStatus(), 0);
});

test("portable capture shares a region too", async (t) => {
  const page = codePage(1280, 720, { seed: 1 });
  const painter = await Painter.open(display, page);
  t.after(() => painter.close());
  const { guest } = await shareAndWatch(
    t,
    browser,
    {
      env,
      command: productWithout("org.casement.capture.x11"),
    },
    "region:40,30,400,200",
  );
  await resembles(() => guest.picture(), crop(page, { x: 40, y: 30, width: 400, height: 200 }), 25);
});

/** The titles that portable capture lists. */
async function listPortably({ env }) {
  const command = productWithout("org.casement.capture.x11");
  const product = new Product(["sources", "--json"], { env, command });
  assert.equal(await product.exitStatus(), 0, product.stderr);
  return product.events.map(({ title }) => title);
}

test("portable capture lists the screen where there is no window manager", async (t) => {
  const bare = await Display.open({ width: 320, height: 240 });
  t.after(() => bare.close());
  await Painter.open(bare, codePage(200, 100, { seed: 1 }), "Notes");
  assert.ok((await listPortably(bare)).includes("Entire screen"));
});

test("portable capture outlives windows that close while it lists them", async (t) => {
  const busy = await Display.open({ width: 320, height: 240, windowManager: true });
  t.after(() => busy.close());
  const { x, first } = await Painter.open(busy, codePage(200, 100, { seed: 1 }), "Notes");
  await until(
    "the window manager to take the window",
    () => busy.run("xdotool", "getactivewindow", "getwindowname") === "Notes",
  );
  let isListing = true;
  const churn = async () => {
    const menu = { x: 0, y: 0, width: 8, height: 8 };
    while (isListing) {
      const menus = Array.from({ length: 50 }, () => x.createWindow(menu, first));
      await x.sync();
      for (const window of menus) {
        x.destroyWindow(window);
      }
    }
  };
  const listing = listPortably(busy).finally(() => {
    isListing = false;
  });
  const [titles] = await Promise.all([listing, churn()]);
  assert.ok(titles.includes("Notes"), String(titles));
});
