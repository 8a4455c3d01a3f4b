import assert from "node:assert/strict";
import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { connect } from "node:tls";
import { codePage } from "../rig/artwork.ts";
import { chromium, Guest } from "../rig/browser.ts";
import { Display } from "../rig/display.ts";
import { FarNetwork } from "../rig/far-network.ts";
import { blank, fromPng, identical } from "../rig/image.ts";
import { Painter } from "../rig/painter.ts";
import { fixture } from "../rig/plugins.ts";
import { ADDRESS, stop, temporaryFolder, until } from "../rig/processes.ts";
import { Product } from "../rig/product.ts";
import { selfSigned } from "../rig/servers.ts";
import { SoundCard } from "../rig/sound.ts";
import { becomes, keep, refuses, resembles } from "./support.ts";

const page = (seed) => codePage(640, 360, { seed });
const display = await Display.open();
const { env } = display;
const left = await Painter.open(display, page(1), "Left");
const right = await Painter.open(display, page(2), "Right", { x: 640, y: 0 });
const [LEFT, RIGHT] = [left, right].map(({ window }) => `window:${window}`);
const TRUSTING = ["--ignore-certificate-errors"];
const browser = await chromium({ flags: TRUSTING });
after(() => {
  left.close();
  right.close();
  return Promise.all([browser.close(), display.close()]);
});

const closing = (t, thing) => {
  t.after(() => thing.close());
  return thing;
};
const share = async (t, words, launch = { env }) =>
  closing(t, await Product.share(["--admit", "link", "--name", "Hal", ...words], launch));
const visit = async (t, link, name, within = browser) =>
  closing(t, await Guest.open(within, `${link}&name=${name}`));

/** A browser in a window of its own, whose "Entire screen" is then one colour. */
async function presenter(t, sound = {}) {
  const screen = await Display.open({ width: 640, height: 480 });
  const flags = [
    ...TRUSTING,
    "--auto-select-screen-capture-source",
    "--auto-accept-camera-and-microphone-capture",

    "--autoplay-policy=no-user-gesture-required",
  ];
  const own = await chromium({ env: { ...screen.env, ...sound }, flags });
  const painter = await Painter.open(screen, blank(640, 480, 0x8090a0));
  t.after(async () => {
    painter.close();
    await own.close();
    await screen.close();
  });
  const cover = (colour) => {
    screen.run("xdotool", "windowraise", String(painter.window));
    return painter.show(blank(640, 480, colour));
  };
  return { own, cover };
}

test("two products and two browsers are in one room, and each sees the right pixels", async (t) => {
  const host = await share(t, ["--source", LEFT, "--https"]);
  const bench = closing(
    t,
    await Product.join(host.link, ["--name", "Bea", "--source", RIGHT], { env }),
  );
  await host.next("publishRequested", { participant: bench.id });
  host.type(`allow ${bench.id}`);
  const { own, cover } = await presenter(t);
  const [cy, di] = [await Guest.open(own, `${host.link}&name=Cy`), await visit(t, host.link, "Di")];
  await cy.reach("live");
  await cy.press("#present");
  host.type(`allow ${(await host.next("publishRequested", { name: "Cy" })).participant}`);
  await cy.isTold("has agreed");
  await cy.press("#present");
  const { track: screen, participant: cyId } = await host.next("trackPublished", {
    name: "Screen",
  });
  const benchTrack = `${bench.id}.t1`;

  await Promise.all([left.show(page(3)), right.show(page(4)), cover(0x707070)]);
  await Promise.all([
    host.next("trackSubscribed", { track: screen }),
    bench.next("trackSubscribed", { track: screen }),
  ]);
  for (const look of [(id) => bench.snapshot(id), (id) => cy.tile(id), (id) => di.tile(id)]) {
    await becomes(() => look("host.t1"), page(3));
  }
  for (const look of [(id) => host.snapshot(id), (id) => cy.tile(id), (id) => di.tile(id)]) {
    await becomes(() => look(benchTrack), page(4));
  }
  for (const look of [(id) => host.snapshot(id), (id) => bench.snapshot(id), (id) => di.tile(id)]) {
    await resembles(() => look(screen), blank(640, 480, 0x707070));
  }

  await di.press("#people");
  await di.page.keyboard.type("<b>hi</b> 1+1\n");
  await bench.next("message", { text: "<b>hi</b> 1+1" });
  bench.type("say Grüße");
  await cy.reads("#log", "Di<b>hi</b> 1+1");
  await di.reads("#log", "BeaGrüße");
  await di.reads("#roster", "Di (you)Hal hostLeftBeaRight");
  keep("viewer-grid", await di.screenshot());
  await di.page.click(`[data-track="${benchTrack}"] .pin`);
  await until("the pinned layout", () =>
    di.page.$eval("#picture", (canvas) => canvas.getBoundingClientRect().width > 700),
  );
  keep("viewer-pinned", await di.screenshot());
  await di.page.setViewport({ width: 390, height: 780 });
  await di.page.click("#close-side");
  keep("viewer-phone-pinned", await di.screenshot());

  // The browser's own "Stop sharing" ends the track in this way.
  await cy.page.evaluate(() =>
    [...casement.room.localParticipant.publications.values()][0].request.media.dispatchEvent(
      new Event("ended"),
    ),
  );
  await bench.next("trackUnpublished", { track: screen });
  host.type(`remove ${cyId}\ndisallow ${bench.id}`);
  await cy.reach("removed");
  await bench.next("warning", { code: "notAllowed" });
  await until("one picture", () => di.page.$$eval(".tile", (tiles) => tiles.length === 1));
  host.type("quit");
  assert.deepEqual([await bench.exitStatus(), di.errors], [0, []]);
});

test("a removed guest that does not play along gets nothing more from anyone", async (t) => {
  const host = await share(t, ["--source", LEFT, "--present", "anyone"]);
  const bench = closing(t, await Product.join(host.link, ["--source", RIGHT], { env }));
  const [stays, rogue] = [await visit(t, host.link, "Stays"), await visit(t, host.link, "Rogue")];
  await right.show(page(5));
  await becomes(() => rogue.tile(`${bench.id}.t1`), page(5));
  await rogue.page.evaluate(() => {
    RTCPeerConnection.prototype.close = () => {};
    casement.room.close = () => {};
  });
  const { participant } = await host.next("participantConnected", { name: "Rogue" });
  host.type(`remove ${participant}`);
  await bench.next("participantDisconnected", { participant });
  await right.show(page(6));
  await becomes(() => stays.tile(`${bench.id}.t1`), page(6));
  assert.ok(identical(await rogue.tile(`${bench.id}.t1`), page(5)));
});

test("what is not subscribed to or not visible is not sent", async (t) => {
  const host = await share(t, ["--source", LEFT, "--source", RIGHT]);
  await left.show(page(7));
  const witness = await visit(t, host.link, "Witness");
  const guest = await visit(t, `${host.link}&subscribe=manual`, "Picky");
  await guest.reach("unsubscribed");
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
  const host = await share(t, ["--source", LEFT]);
  await left.show(page(9));
  const file = join(temporaryFolder(), "shot.png");
  assert.equal(
    await new Product(["join", `<${host.link}>`, "--snapshot", file], {
      env: { ...env, DISPLAY: undefined },
    }).exitStatus(),
    0,
  );
  assert.ok(identical(await fromPng(readFileSync(file)), page(9)));
  const knocking = new Product(["join", host.ready.shortLink, "--json"], { env });
  const request = await host.next("joinRequested", {
    digits: (await knocking.next("waiting")).digits,
  });
  host.type(`deny ${request.participant}`);
  await refuses(knocking, 1, /declined/);
  for (const [words, status, cause] of [
    [[host.link.slice(0, -9)], 2, /cut off/],
    [[host.link.replace(/secret=.*/, `secret=${"A".repeat(43)}`)], 1, /not valid/],
    [[host.link.replace("room=", "room=x")], 1, /no such room/],
    [[host.link.replace(/:\d+\//, ":7999/")], 1, /does not answer/],
    [[host.link, "--snapshot", "/no/such/shot.png"], 1, /cannot be written/],
  ]) {
    await refuses(new Product(["join", ...words], { env }), status, cause);
  }
});

test("a film reaches a workbench by video, and turns exact when it stops", async (t) => {
  const host = await share(t, ["--source", LEFT]);
  const bench = closing(t, await Product.join(host.link, [], { env }));
  await bench.next("trackSubscribed");
  const halt = left.animate(left.film({ x: 40, y: 40, width: 400, height: 240 }, 4));
  t.after(halt);
  const corner = async () => (await bench.snapshot("host.t1")).pixels[100 * 640 + 200];
  const first = await corner();
  await until("the film to move", async () => (await corner()) !== first);
  await halt();
  await left.show(page(10));
  await becomes(() => bench.snapshot("host.t1"), page(10));
});

test("https has the fingerprint that the host shows, and http says why it cannot present", async (t) => {
  const served = async ({ port }) => {
    const socket = connect({ host: ADDRESS, port, rejectUnauthorized: false });
    await once(socket, "secureConnect");
    t.after(() => socket.destroy());
    return socket.getPeerCertificate().fingerprint256;
  };
  const host = await share(t, ["--source", LEFT]);
  const guest = await visit(t, host.link, "Plain");
  await guest.reach("live");
  await guest.press("#present");
  await guest.isTold("only on an https page");
  keep("viewer-insecure", await guest.screenshot());
  await Promise.all([guest.page.waitForNavigation(), guest.page.click("#toast a")]);
  await guest.reach("live");
  await guest.page.evaluate(() => {
    navigator.mediaDevices.getDisplayMedia = undefined;
  });
  await guest.press("#present");
  await guest.isTold("phones");
  const made = await served(host.ready);
  assert.equal(
    (await share(t, ["--source", LEFT, "--https"], { env, data: host.data })).ready.fingerprint,
    made,
  );

  const [data, own] = [temporaryFolder(), selfSigned()];
  writeFileSync(join(data, "settings.json"), JSON.stringify({ "org.casement.signaling.lan": own }));
  const { ready } = await share(t, ["--source", LEFT, "--https"], { env, data });
  const expected = new X509Certificate(readFileSync(own.cert)).fingerprint256;
  assert.deepEqual([ready.fingerprint, await served(ready)], [expected, expected]);
});

test("a tone goes from product to browser and product, and back from a browser's microphone", async (t) => {
  const [atHost, atBench, atBrowser] = (await Promise.all([1, 2, 3].map(SoundCard.open))).map(
    (card) => closing(t, card),
  );
  const host = await share(t, ["--source", LEFT, "--https", "--present", "anyone"], {
    env: { ...env, ...atHost.env },
  });
  closing(t, await Product.join(host.link, ["--play-sound"], { env: { ...env, ...atBench.env } }));
  const guest = await Guest.open((await presenter(t, atBrowser.env)).own, `${host.link}&name=Ear`);
  const music = atHost.tone(1000, "speaker");
  atHost.tone(600, "mouth");
  await guest.reach("live");
  await Promise.all([atHost.plays(1000), atBench.plays(0), atBrowser.plays(0)]);
  host.type("publish system-audio");
  await Promise.all([atBench.plays(1000), atBrowser.plays(1000)]);
  await guest.press("#mute");
  await atBrowser.plays(0);
  host.type("unpublish host.t2\npublish microphone");
  await atBench.plays(600);
  host.type("disable host.t3");
  await atBench.plays(0);
  await stop(music);

  // A browser would take a steady tone for noise, and remove it.
  await guest.page.evaluate(() => {
    const open = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
    navigator.mediaDevices.getUserMedia = () =>
      open({ audio: { noiseSuppression: false, echoCancellation: false, autoGainControl: false } });
  });
  atBrowser.tone(1500, "mouth");
  await guest.press("#microphone");
  await atBench.plays(1500);
  await guest.press("#microphone");
  await atBench.plays(0);
});

test("with no sound card, that is said and pictures go on", async (t) => {
  const host = await share(t, ["--source", "microphone", "--source", LEFT], {
    env: { ...env, PULSE_SERVER: "unix:/no/such" },
  });
  assert.match(
    (await host.next("error", { code: "sourceUnavailable" })).message,
    /No sound device/,
  );
  await (await visit(t, host.link, "Deaf")).reach("live");
});

test("a plug-in joins a room, publishes and listens, and one that hangs is passed over", async (t) => {
  const host = await share(t, ["--source", LEFT, "--present", "anyone"]);
  const other = await share(t, ["--source", RIGHT]);
  other.type(`install ${fixture(`echo ${host.link}`)}`);
  await host.next("participantConnected", { name: "Echo" });
  await host.next("trackPublished", { name: "echo" });
  host.type("say one\nsay two");
  await host.next("message", { text: "Hal said one" });
  await host.next("message", { text: "Hal said two" });
});

test("on a thin link the low track goes off to protect the high one, and comes back", async (t) => {
  const far = closing(t, await FarNetwork.open({ megabits: 1, roundTripMs: 20, lossPercent: 0 }));
  const host = await share(t, ["--source", LEFT, "--source", RIGHT, "--address", FarNetwork.HOST]);
  await host.next("trackPublished", { track: "host.t2" });
  await host.order("priority host.t1 low\npriority host.t2 high");
  const command = [...far.enter, process.env.CASEMENT];
  const bench = closing(
    t,
    await Product.join(host.link, ["--profile", "presentation"], { env, command }),
  );
  const halts = [left, right].map((each) =>
    each.animate(each.film({ x: 0, y: 0, width: 640, height: 360 }, 4)),
  );
  t.after(() => Promise.all(halts.map((halt) => halt())));
  await bench.next("trackSwitchedOff", { track: "host.t1" });
  await Promise.all(halts.map((halt) => halt()));
  await Promise.all([left.show(page(11)), right.show(page(12))]);
  await becomes(() => bench.snapshot("host.t2"), page(12));
  await bench.next("trackSwitchedOn", { track: "host.t1" });
  await becomes(() => bench.snapshot("host.t1"), page(11));
  assert.ok(
    !bench.events.some(({ event, track }) => event === "trackSwitchedOff" && track === "host.t2"),
  );
});
