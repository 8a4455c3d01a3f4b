import assert from "node:assert/strict";
import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { connect } from "node:tls";
import { codePage } from "../../rig/artwork.ts";
import { chromium, Guest } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { FarNetwork } from "../../rig/far-network.ts";
import { Painter } from "../../rig/painter.ts";
import { fixture } from "../../rig/plugins.ts";
import { ADDRESS, stop, temporaryFolder } from "../../rig/processes.ts";
import { productIn } from "../../rig/product.ts";
import { selfSigned } from "../../rig/servers.ts";
import { SoundCard, withoutVoiceFilters } from "../../rig/sound.ts";
import {
  becomes,
  closeAfter,
  joinRoom,
  openPresentingBrowser,
  saveScreenshot,
  share,
  unfilterMicrophone,
  visit,
} from "../support.ts";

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

test("https has the fingerprint that the host shows, and http says why it cannot present", async (t) => {
  const served = async ({ port }) => {
    const socket = connect({ host: ADDRESS, port, rejectUnauthorized: false });
    await once(socket, "secureConnect");
    t.after(() => socket.destroy());
    return socket.getPeerCertificate().fingerprint256;
  };
  const host = await share(t, display, LEFT, ...HAL);
  const guest = await visit(t, browser, `${host.link}&name=Plain`, "live");
  await guest.press("#present");
  await guest.seesToast("only on an https page");
  saveScreenshot("viewer-insecure", await guest.screenshot());
  await Promise.all([guest.page.waitForNavigation(), guest.page.click("#toast a")]);
  await guest.reach("live");
  await guest.page.evaluate(() => {
    navigator.mediaDevices.getDisplayMedia = undefined;
  });
  await guest.press("#present");
  await guest.seesToast("phones");
  const made = await served(host.ready);
  assert.equal(
    (await share(t, { env, data: host.data }, LEFT, "--https", ...HAL)).ready.fingerprint,
    made,
  );

  const [data, own] = [temporaryFolder(), selfSigned()];
  writeFileSync(join(data, "settings.json"), JSON.stringify({ "org.casement.signaling.lan": own }));
  const { ready } = await share(t, { env, data }, LEFT, "--https", ...HAL);
  const expected = new X509Certificate(readFileSync(own.cert)).fingerprint256;
  assert.deepEqual([ready.fingerprint, await served(ready)], [expected, expected]);
});

test("a tone goes from product to browser and product, and back from a browser's microphone", async (t) => {
  const [atHost, atJavaGuest, atBrowser] = (await Promise.all([1, 2, 3].map(SoundCard.open))).map(
    (card) => closeAfter(t, card),
  );
  const host = await share(
    t,
    {
      env: { ...env, ...atHost.env },
      data: withoutVoiceFilters(),
    },
    LEFT,
    "--https",
    "--present",
    "anyone",
    ...HAL,
  );
  await joinRoom(t, { env: { ...env, ...atJavaGuest.env } }, host.link, "--play-sound");
  const guest = await Guest.open(
    (await openPresentingBrowser(t, { audioEnv: atBrowser.env })).browser,
    `${host.link}&name=Ear`,
  );
  const music = atHost.tone(1000, "speaker");
  atHost.tone(600, "voice");
  await guest.reach("live");
  await Promise.all([atHost.plays(1000), atJavaGuest.plays(0), atBrowser.plays(0)]);
  host.type("publish system-audio");
  await Promise.all([atJavaGuest.plays(1000), atBrowser.plays(1000)]);
  await guest.press("#mute");
  await atBrowser.plays(0);
  host.type("unpublish host.t2\npublish microphone");
  await atJavaGuest.plays(600);
  host.type("disable host.t3");
  await atJavaGuest.plays(0);
  await stop(music);

  await guest.page.evaluate(unfilterMicrophone);
  atBrowser.tone(1500, "voice");
  await guest.press("#microphone");
  await atJavaGuest.plays(1500);
  await guest.press("#microphone");
  await atJavaGuest.plays(0);
});

test("with no sound card, that is said and pictures go on", async (t) => {
  const host = await share(
    t,
    {
      env: { ...env, PULSE_SERVER: "unix:/no/such" },
    },
    "microphone",
    "--source",
    LEFT,
    ...HAL,
  );
  assert.match(
    (await host.next("error", { code: "sourceUnavailable" })).message,
    /No sound device/,
  );
  await visit(t, browser, `${host.link}&name=Deaf`, "live");
});

test("a plug-in joins a room, publishes and listens, and one that hangs is skipped", async (t) => {
  const host = await share(t, display, LEFT, "--present", "anyone", ...HAL);
  const other = await share(t, display, RIGHT, ...HAL);
  other.type(`install ${fixture(`echo ${host.link}`)}`);
  await host.next("participantConnected", { name: "Echo" });
  await host.next("trackPublished", { name: "echo" });
  host.type("say one\nsay two");
  await host.next("message", { text: "Hal said one" });
  await host.next("message", { text: "Hal said two" });
});

test("on a thin link the low track goes off to protect the high one, and comes back", async (t) => {
  const far = closeAfter(
    t,
    await FarNetwork.open({ megabits: 1, roundTripMs: 20, lossPercent: 0 }),
  );
  const host = await share(
    t,
    display,
    LEFT,
    "--source",
    RIGHT,
    "--address",
    FarNetwork.HOST,
    ...HAL,
  );
  await host.next("trackPublished", { track: "host.t2" });
  await host.execute("priority host.t1 low\npriority host.t2 high");
  const command = productIn(far.enter);
  const javaGuest = await joinRoom(t, { env, command }, host.link, "--profile", "presentation");
  const filmStoppers = [left, right].map((each) =>
    each.animate(each.film({ x: 0, y: 0, width: 640, height: 360 }, 4)),
  );
  t.after(() => Promise.all(filmStoppers.map((stopFilm) => stopFilm())));
  await javaGuest.next("trackSwitchedOff", { track: "host.t1" });
  await Promise.all(filmStoppers.map((stopFilm) => stopFilm()));
  await Promise.all([left.show(page(11)), right.show(page(12))]);
  await becomes(() => javaGuest.snapshot("host.t2"), page(12));
  await javaGuest.next("trackSwitchedOn", { track: "host.t1" });
  await becomes(() => javaGuest.snapshot("host.t1"), page(11));
  assert.ok(
    !javaGuest.events.some(
      ({ event, track }) => event === "trackSwitchedOff" && track === "host.t2",
    ),
  );
});
