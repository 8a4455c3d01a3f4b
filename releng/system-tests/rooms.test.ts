import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { codePage } from "../rig/artwork.ts";
import { chromium, Guest } from "../rig/browser.ts";
import { Display } from "../rig/display.ts";
import { blank, fromPng, identical } from "../rig/image.ts";
import { Painter } from "../rig/painter.ts";
import { temporaryFolder, until } from "../rig/processes.ts";
import { Product } from "../rig/product.ts";
import {
  becomes,
  joinRoom,
  openPresentingBrowser,
  refuses,
  resembles,
  saveScreenshot,
  share,
  visit,
} from "./support.ts";

const page = (seed) => codePage(640, 360, { seed });
const display = await Display.open();
const { env } = display;
const left = await Painter.open(display, page(1), "Left");
const right = await Painter.open(display, page(2), "Right", { x: 640, y: 0 });
const [LEFT, RIGHT] = [left, right].map(({ window }) => `window:${window}`);

const browser = await chromium({ flags: ["--ignore-certificate-errors"] });
after(() => {
  left.close();
  right.close();
  return Promise.all([browser.close(), display.close()]);
});

const HAL = ["--admit=link", "--name=Hal"];

test("two products and two browsers are in one room, and each sees the right pixels", async (t) => {
  const host = await share(t, display, LEFT, "--https", ...HAL);
  const javaGuest = await joinRoom(t, display, host.link, "--name", "Bea", "--source", RIGHT);
  await host.next("publishRequested", { participant: javaGuest.id });
  host.type(`allow ${javaGuest.id}`);
  const { browser: own, cover } = await openPresentingBrowser(t);
  const [cy, di] = [
    await Guest.open(own, `${host.link}&name=Cy`),
    await visit(t, browser, `${host.link}&name=Di`),
  ];
  await cy.reach("live");
  await cy.press("#present");
  host.type(`allow ${(await host.next("publishRequested", { name: "Cy" })).participant}`);
  await cy.seesToast("has agreed");
  await cy.press("#present");
  const { track: screen, participant: cyId } = await host.next("trackPublished", {
    name: "Screen",
  });
  const javaTrack = `${javaGuest.id}.t1`;

  await Promise.all([left.show(page(3)), right.show(page(4)), cover(0x707070)]);
  await Promise.all([
    host.next("trackSubscribed", { track: screen }),
    javaGuest.next("trackSubscribed", { track: screen }),
  ]);
  for (const getImage of [
    (id) => javaGuest.snapshot(id),
    (id) => cy.tile(id),
    (id) => di.tile(id),
  ]) {
    await becomes(() => getImage("host.t1"), page(3));
  }
  for (const getImage of [(id) => host.snapshot(id), (id) => cy.tile(id), (id) => di.tile(id)]) {
    await becomes(() => getImage(javaTrack), page(4));
  }
  for (const getImage of [
    (id) => host.snapshot(id),
    (id) => javaGuest.snapshot(id),
    (id) => di.tile(id),
  ]) {
    await resembles(() => getImage(screen), blank(640, 480, 0x707070));
  }

  await di.press("#people");
  await di.page.keyboard.type("<b>hi</b> 1+1\n");
  await javaGuest.next("message", { text: "<b>hi</b> 1+1" });
  javaGuest.type("say Grüße");
  await cy.reads("#log", "Di<b>hi</b> 1+1");
  await di.reads("#log", "BeaGrüße");
  await di.reads("#roster", "Di (you)Hal hostLeftBeaRight");
  saveScreenshot("viewer-grid", await di.screenshot());
  await di.page.click(`[data-track="${javaTrack}"] .pin`);
  await until("the pinned layout", () =>
    di.page.$eval("#picture", (canvas) => canvas.getBoundingClientRect().width > 700),
  );
  saveScreenshot("viewer-pinned", await di.screenshot());
  await di.page.setViewport({ width: 390, height: 780 });
  await di.page.click("#close-side");
  saveScreenshot("viewer-phone-pinned", await di.screenshot());

  // The browser's own "Stop sharing" ends the track in this way.
  await cy.page.evaluate(() =>
    [...casement.room.localParticipant.publications.values()][0].request.media.dispatchEvent(
      new Event("ended"),
    ),
  );
  await javaGuest.next("trackUnpublished", { track: screen });
  host.type(`remove ${cyId}\ndisallow ${javaGuest.id}`);
  await cy.reach("removed");
  await javaGuest.next("warning", { code: "notAllowed" });
  await until("one picture", () => di.page.$$eval(".tile", (tiles) => tiles.length === 1));
  host.type("quit");
  assert.deepEqual([await javaGuest.exitStatus(), di.errors], [0, []]);
});

test("a removed guest that keeps its connections open gets nothing more from anyone", async (t) => {
  const host = await share(t, display, LEFT, "--present", "anyone", ...HAL);
  const javaGuest = await joinRoom(t, display, host.link, "--source", RIGHT);
  const [stays, rogue] = [
    await visit(t, browser, `${host.link}&name=Stays`),
    await visit(t, browser, `${host.link}&name=Rogue`),
  ];
  await right.show(page(5));
  await becomes(() => rogue.tile(`${javaGuest.id}.t1`), page(5));
  await rogue.page.evaluate(() => {
    RTCPeerConnection.prototype.close = () => {};
    casement.room.close = () => {};
  });
  const { participant } = await host.next("participantConnected", { name: "Rogue" });
  host.type(`remove ${participant}`);
  await javaGuest.next("participantDisconnected", { participant });
  await right.show(page(6));
  await becomes(() => stays.tile(`${javaGuest.id}.t1`), page(6));
  assert.ok(identical(await rogue.tile(`${javaGuest.id}.t1`), page(5)));
});

test("what is not subscribed to or not visible is not sent", async (t) => {
  const host = await share(t, display, LEFT, "--source", RIGHT, ...HAL);
  await left.show(page(7));
  const witness = await visit(t, browser, `${host.link}&name=Witness`);
  const guest = await visit(t, browser, `${host.link}&subscribe=manual&name=Picky`, "unsubscribed");
  await guest.press("#people");
  await guest.page.click('[id="show-host.t1"]');
  await becomes(() => guest.picture(), page(7));
  assert.equal(await guest.page.$$eval(".tile", (tiles) => tiles.length), 1);
  const setVisibility = (value) =>
    guest.page.evaluate((state) => {
      Object.defineProperty(document, "visibilityState", { value: state, configurable: true });
      document.dispatchEvent(new Event("visibilitychange"));
    }, value);
  await setVisibility("hidden");
  await guest.page.type("#say", "hidden now\n");
  await host.next("message");
  await left.show(page(8));
  await becomes(() => witness.tile("host.t1"), page(8));
  assert.ok(identical(await guest.picture(), page(7)));
  await setVisibility("visible");
  await becomes(() => guest.picture(), page(8));
});

test("join saves a picture, waits by the short link, and says why it cannot", async (t) => {
  const host = await share(t, display, LEFT, ...HAL);
  await left.show(page(9));
  const file = join(temporaryFolder(), "shot.png");
  assert.equal(
    await new Product(["join", `<${host.link}>`, "--snapshot", file], {
      env: { ...env, DISPLAY: undefined },
    }).exitStatus(),
    0,
  );
  assert.ok(identical(await fromPng(readFileSync(file)), page(9)));
  const waiting = new Product(["join", host.ready.shortLink, "--json"], { env });
  const request = await host.next("joinRequested", {
    digits: (await waiting.next("waiting")).digits,
  });
  host.type(`deny ${request.participant}`);
  await refuses(waiting, 1, /declined/);
  for (const [args, status, cause] of [
    [[host.link.slice(0, -9)], 2, /cut off/],
    [[host.link.replace(/secret=.*/, `secret=${"A".repeat(43)}`)], 1, /not valid/],
    [[host.link.replace("room=", "room=x")], 1, /no such room/],
    [[host.link.replace(/:\d+\//, ":7999/")], 1, /does not answer/],
    [[host.link, "--snapshot", "/no/such/shot.png"], 1, /cannot be written/],
  ]) {
    await refuses(new Product(["join", ...args], { env }), status, cause);
  }
});

test("a film reaches a Java guest by video, and turns exact when it stops", async (t) => {
  const host = await share(t, display, LEFT, ...HAL);
  const javaGuest = await joinRoom(t, display, host.link);
  await javaGuest.next("trackSubscribed");
  const stopFilm = left.animate(left.film({ x: 40, y: 40, width: 400, height: 240 }, 4));
  t.after(stopFilm);
  const corner = async () => (await javaGuest.snapshot("host.t1")).pixels[100 * 640 + 200];
  const first = await corner();
  await until("the film to move", async () => (await corner()) !== first);
  await stopFilm();
  await left.show(page(10));
  await becomes(() => javaGuest.snapshot("host.t1"), page(10));
});
