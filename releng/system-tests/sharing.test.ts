import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { codePage } from "../rig/artwork.ts";
import { chromium, Guest } from "../rig/browser.ts";
import { Display } from "../rig/display.ts";
import { crop, identical } from "../rig/image.ts";
import { Painter } from "../rig/painter.ts";
import { ADDRESS, run, until } from "../rig/processes.ts";
import {
  admit,
  becomes,
  closeAfter,
  eventuallyEquals,
  saveScreenshot,
  share,
  showsFidelity,
  visit,
} from "./support.ts";

const page = (seed) => codePage(1280, 720, { seed });
const display = await Display.open();
const painter = await Painter.open(display, page(1));
const browser = await chromium({ reportRequests: true });
after(async () => {
  painter.close();
  await Promise.all([browser.close(), display.close()]);
});

async function reachAndScreenshot(guest, state) {
  await guest.reach(state);
  saveScreenshot(`viewer-${state}`, await guest.screenshot());
}

test("a guest gives a name, is allowed in, and sees the host's changing pixels", async (t) => {
  const host = await share(t, display, "screen");
  assert.match(host.link, new RegExp(`^http://${ADDRESS}:${host.ready.port}/#`));
  assert.equal(statSync(join(host.data, "identity.json")).mode & 0o777, 0o600);
  const requests = [];
  const guest = await visit(t, browser, host.link, "name", async (tab) =>
    tab.on("request", (r) => requests.push(r.url())),
  );
  assert.equal(await guest.page.evaluate(() => isSecureContext), false);

  await reachAndScreenshot(guest, "name");
  const name = "<b>Zoë</b> & 山田 مريم 🙂";
  await guest.page.keyboard.type(`${name}\n`);
  await reachAndScreenshot(guest, "waiting");
  const request = await host.next("joinRequested", {
    name,
    address: ADDRESS,
    device: "Chrome on Linux",
  });
  assert.equal((await guest.text("#digits")).replace(" ", ""), request.digits);

  host.type(`admit ${request.participant}`);
  await host.next("participantConnected", { participant: request.participant, name });
  await reachAndScreenshot(guest, "live");
  await becomes(() => guest.picture(), display.framebuffer.read());
  await painter.show(page(2));
  await becomes(() => guest.picture(), page(2));
  await showsFidelity(guest, "Exact");

  host.process.kill("SIGINT");
  await reachAndScreenshot(guest, "ended");
  assert.equal(await host.exitStatus(), 0);
  await host.next("participantDisconnected", { reason: "ended" });
  assert.deepEqual([host.stderr, guest.errors], ["", []]);
  assert.deepEqual(
    requests.filter((url) => !/^(http:\/\/10\.77\.0\.1|data):/.test(url)),
    [],
  );
});

test("the host pauses, switches source, removes, locks and renews, while others watch", async (t) => {
  const host = await share(t, display, "screen", "--admit=link", "--reconnect-seconds", "5");
  await painter.show(page(3));
  const stays = await visit(t, browser, `${host.link}&name=Stays`);
  const goes = await visit(t, browser, `${host.link}&name=Goes`);
  await becomes(() => stays.picture(), page(3));
  await becomes(() => goes.picture(), page(3));

  host.type("pause");
  await reachAndScreenshot(stays, "paused");
  await painter.show(page(4));
  const late = await visit(t, browser, `${host.link}&name=Late`, "paused");
  assert.ok(identical(await stays.picture(), page(3)));
  assert.notEqual((await late.picture()).width, 1280);
  host.type("resume");
  await becomes(() => late.picture(), page(4));

  const { participant } = await host.next("participantConnected", { name: "Goes" });
  host.type(`remove ${participant}`);
  await reachAndScreenshot(goes, "removed");
  await host.next("participantDisconnected", { participant, reason: "removed" });
  host.type("source region:100,50,333,211");
  const region = crop(page(4), { x: 100, y: 50, width: 333, height: 211 });
  await becomes(() => stays.picture(), region);
  assert.ok(identical(await goes.picture(), page(4)));
  await goes.page.reload();
  await host.next("joinRequested", { name: "Goes" });

  host.type("source window:1");
  await host.next("error", { code: "sourceUnavailable" });
  await host.execute("lock");
  await reachAndScreenshot(await visit(t, browser, `${host.link}&name=Locked`), "locked");
  host.type("unlock\nrenew");
  const renewed = await host.next("invitationChanged");
  await reachAndScreenshot(goes, "renewed");
  await reachAndScreenshot(await visit(t, browser, `${host.link}&name=Old`), "invalid");
  await becomes(() => stays.picture(), region);
  await visit(t, browser, `${renewed.link}&name=New`, "live");

  await late.page.close();
  await host.next("participantDisconnected", { name: "Late", reason: "left" });
  host.process.kill("SIGKILL");
  await reachAndScreenshot(stays, "lost");
});

test("the short link always needs approval, and a denied guest is told", async (t) => {
  const host = await share(t, display, "screen", "--admit=link");
  const guest = await visit(t, browser, `${host.ready.shortLink}#name=Short`, "waiting");
  const first = await host.next("joinRequested");
  assert.equal((await guest.text("#digits")).replace(" ", ""), first.digits);
  host.type(`deny ${first.participant}`);
  await reachAndScreenshot(guest, "denied");

  await guest.page.keyboard.press("Enter");
  await admit(host);
  await guest.reach("live");

  host.process.stdin.end();
  await painter.show(page(5));
  await becomes(() => guest.picture(), page(5));
});

test("a wrong or broken link gets a sentence and nothing else", async (t) => {
  const host = await share(t, display, "screen", "--admit=link");
  const base = host.link.split("#")[0];
  for (const [state, link] of Object.entries({
    invalid: host.link.replace(/secret=.*/, `secret=${"A".repeat(43)}&name=X`),
    noRoom: host.link.replace(/room=[^&]*/, "room=other&name=X"),
    cutOff: host.link.slice(0, -5),
    badCode: `${base}12345`,
    noInvitation: base,
  })) {
    await reachAndScreenshot(await visit(t, browser, link), state);
  }
  const likeSafari14 = (tab) => tab.evaluateOnNewDocument("delete DataView.prototype.setBigUint64");
  const old = closeAfter(t, await Guest.open(browser, `${host.link}&name=X`, likeSafari14));
  await old.page.waitForSelector("#title", { visible: true });
  assert.match(await old.text("#title"), /browser is too old/);
  saveScreenshot("viewer-tooOld", await old.screenshot());
  assert.deepEqual(
    host.events.filter(({ participant = "host" }) => participant !== "host"),
    [],
  );

  for (const path of ["META-INF/MANIFEST.MF", "..%2Fbuild.properties", "web/index.html"]) {
    assert.ok((await fetch(base + path)).status >= 400, path);
  }
  host.type("quit");
  assert.equal(await host.exitStatus(), 0);
});

test("a backend that alters, repeats and reads messages learns and changes nothing", async (t) => {
  const host = await share(t, display, "screen");
  const guest = await visit(t, browser, `${host.link}&name=Overheard`, "waiting", (tab) =>
    tab.evaluateOnNewDocument(() => {
      globalThis.overheard = "";
      const tamper = (frame, pass) => {
        globalThis.overheard += String.fromCharCode(...frame);
        if (frame[1] === 5) {
          pass(frame.map((byte, i) => (i === frame.length - 20 ? byte ^ 1 : byte)));
        }
        pass(frame);
        pass(frame);
      };
      globalThis.WebSocket = class extends WebSocket {
        send(frame) {
          tamper(frame, (each) => super.send(each));
        }
        set onmessage(handler) {
          super.onmessage = ({ data }) =>
            tamper(new Uint8Array(data), (each) => handler({ data: each }));
        }
      };
    }),
  );
  await admit(host);
  await becomes(() => guest.picture(), display.framebuffer.read());

  const overheard = await guest.page.evaluate("overheard");
  assert.ok(overheard.length > 1000);
  assert.doesNotMatch(overheard, /Overheard|fingerprint|candidate|Chrome/);
  assert.equal(host.count("joinRequested"), 1);
});

test("the controls work by keyboard and touch", async (t) => {
  const host = await share(t, display, "screen", "--admit=link");
  const phone = { width: 390, height: 780, deviceScaleFactor: 2, isMobile: true, hasTouch: true };
  const guest = await visit(t, browser, host.link, "name", async (tab) => {
    await tab.setViewport(phone);
    await tab.emulateMediaFeatures([{ name: "prefers-color-scheme", value: "dark" }]);
  });
  saveScreenshot("viewer-phone-name", await guest.screenshot());
  await guest.page.keyboard.type("Phone\n");
  await guest.reach("live");
  saveScreenshot("viewer-phone-live", await guest.screenshot());
  const box = (id) => guest.page.$eval(id, (element) => element.getBoundingClientRect().toJSON());
  const picture = (field) => async () => (await box("#picture"))[field];
  await eventuallyEquals(picture("width"), 390);
  assert.ok((await box("#toolbar")).width <= 390);

  await guest.page.keyboard.press("1");
  await eventuallyEquals(picture("width"), 640);
  const before = (await box("#picture")).x;
  await guest.page.keyboard.press("ArrowRight");
  await eventuallyEquals(picture("x"), before - 60);
  await guest.page.keyboard.press("+");
  await eventuallyEquals(() => guest.text("#scale"), "150%");
  await guest.page.tap("#fit");
  await eventuallyEquals(picture("width"), 390);

  await guest.page.touchscreen.touchStart(150, 400);
  await (await guest.page.touchscreen.touchStart(200, 400)).move(250, 400);
  await eventuallyEquals(picture("width"), 780);

  await guest.page.keyboard.press("f");
  await until("full screen", () => guest.page.evaluate(() => document.fullscreenElement !== null));
});

test("nothing of a guest that has left, or of a picture that it saw, stays in memory", async (t) => {
  const host = await share(t, display, "screen", "--admit=link");
  await visit(t, browser, `${host.link}&view=bare`, "live");
  const liveObjects = () => run(["jcmd", String(host.process.pid), "GC.class_histogram"]);
  const perGuest = [
    /org\.casement\.room\.\S*TrackSender$/m,
    /org\.casement\.picture\.SubscriberStream$/m,
  ];
  const present = () => {
    const histogram = liveObjects();
    return perGuest.map((name) => name.test(histogram));
  };
  assert.deepEqual(present(), [true, true]);
  host.type("remove g1");
  await eventuallyEquals(present, [false, false]);
});
