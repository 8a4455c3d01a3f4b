import assert from "node:assert/strict";
import { after, test } from "node:test";
import { codePage } from "../../rig/artwork.ts";
import { chromium, Guest } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { FarNetwork } from "../../rig/far-network.ts";
import { Painter } from "../../rig/painter.ts";
import { ADDRESS, until } from "../../rig/processes.ts";
import { productIn } from "../../rig/product.ts";
import { FAULTS, Namespace, Site } from "../../rig/site.ts";
import { admit, becomes, closeAfter, joinRoom, saveScreenshot, share, visit } from "../support.ts";

const display = await Display.open();
const { env } = display;
let seed = 0;
const painter = await Painter.open(display, codePage(1280, 720, { seed }));
const [near, far] = [await Site.open(), await Site.open()];
const browser = await chromium(near);
after(() => {
  painter.close();
  return Promise.all([browser.close(), display.close(), near.close(), far.close()]);
});

/**
 * Starts a host, and admits a browser guest (g1) at one site and a Java guest (g2) at the other.
 */
async function openRoom(t, ...args) {
  t.after(() => [near, far].map((site) => site.restore()));
  const host = await share(t, display, "screen", "--address", ADDRESS, ...args);
  const guest = await visit(t, browser, `${host.link}&name=Ada`);
  await admit(host);
  const [javaGuest] = await Promise.all([
    joinRoom(t, { env, command: productIn(far.enter) }, host.link, "--name", "Ben"),
    admit(host),
  ]);
  await javaGuest.next("trackSubscribed");
  const bothSee = async () => {
    const page = codePage(1280, 720, { seed: ++seed });
    await painter.show(page);
    await becomes(() => guest.picture(), page);
    await becomes(() => javaGuest.snapshot("host.t1"), page);
  };
  await bothSee();
  return { host, guest, javaGuest, bothSee };
}

const showsBars = (guest, level) => guest.page.waitForSelector(`#network [data-level="${level}"]`);

test("loss lowers only that guest's level, and every outage ends with the same guests back", async (t) => {
  const { host, guest, javaGuest, bothSee } = await openRoom(t, "--network-quality", "3,3");
  const levels = (...wanted) =>
    until(
      () => `levels ${wanted}, not ${["host", "g1", "g2"].map((id) => host.level(id))}`,
      () => ["host", "g1", "g2"].every((id, i) => wanted[i].includes(host.level(id))),
    );
  await levels([5], [5], [5]);
  await showsBars(guest, 5);

  near.impair(FAULTS.loss(10));
  await levels([5], [1, 2], [5]);
  await guest.press("#network");
  await guest.reads("#network-details", "Your connection is losing packets");
  await guest.reads("#network-details", "RouteDirect");
  await guest.press("#people");
  saveScreenshot("viewer-network", await guest.screenshot());
  near.restore();
  await levels([5], [5], [5]);
  await guest.press("#network");

  near.impair(FAULTS.tcp);
  far.impair(FAULTS.tcp);
  await host.execute("say anyone?");
  await host.next("participantReconnecting", { participant: "g1", lost: "signaling" });
  await javaGuest.next("participantReconnecting", { participant: "g2", lost: "signaling" });
  await guest.reads("#banner", "The picture goes on");
  await bothSee();

  near.impair(FAULTS.blackout);
  far.impair(FAULTS.blackout);
  await host.next("participantReconnecting", { participant: "g1", lost: "both" });
  await javaGuest.next("participantReconnecting", { participant: "g2", lost: "both" });
  await guest.reads("#banner", "interrupted");
  await levels([5], [0], [0]);
  await showsBars(guest, 0);
  saveScreenshot("viewer-reconnecting", await guest.screenshot());
  near.restore();
  far.restore();
  await bothSee();
  await javaGuest.next("message", { text: "anyone?" });
  await guest.reads("#log", "anyone?");
  await levels([5], [5], [5]);

  near.changeAddress();
  far.changeAddress();
  await bothSee();
  await guest.page.reload();
  await bothSee();
  assert.equal(await guest.page.evaluate(() => casement.room.localParticipant.id), "g1");
  assert.deepEqual(
    ["joinRequested", "participantConnected", "participantDisconnected"].map((name) =>
      host.count(name),
    ),
    [2, 2, 0],
  );

  near.impair(FAULTS.blackout);
  await host.execute("remove g1");
  near.restore();
  await guest.reach("removed");
  await guest.page.reload();
  await guest.reach("waiting");
});

test("with UDP blocked, the picture comes through signaling until a direct route opens", async (t) => {
  near.impair(FAULTS.udp);
  far.impair(FAULTS.udp);
  const { host, guest, javaGuest, bothSee } = await openRoom(t, "--network-quality", "1,3");
  await guest.seesToast("through the signaling channel");
  assert.match((await javaGuest.next("warning", { code: "tunnelled" })).message, /no direct path/);
  const taken = () => ["g1", "g2"].map((id) => host.quality(id)?.metrics?.receiveVideo?.route);
  const routes = (route) =>
    until(
      () => `${route}, not ${taken()}`,
      () => taken().every((each) => each === route),
    );
  await routes("tunnel");

  near.restore();
  far.restore();
  await routes("direct");
  await bothSee();
});

test("a computer with only loopback, as at the end of an SSH tunnel, gets the picture", async (t) => {
  const alone = await Namespace.open();
  const [screen, local] = [
    await Display.open({ width: 640, height: 400, ...alone }),
    await chromium(alone),
  ];
  screen.run("xsetroot", "-mod", "7", "5", "-fg", "red", "-bg", "blue");
  const launch = { env: screen.env, command: productIn(alone.enter) };
  const host = await share(t, launch, "screen", "--admit=link");
  t.after(() => Promise.all([local.close(), screen.close()]));
  const guest = await Guest.open(local, `${host.link}&name=Ada`);
  await host.next("warning", { code: "tunnelled" });
  await becomes(() => guest.picture(), screen.framebuffer.read());
});

test("one thin link scores well for a still page and badly for a film", async (t) => {
  const thin = await FarNetwork.open({ megabits: 0.6, roundTripMs: 40, lossPercent: 0 });
  const args = ["--admit=link", "--address", FarNetwork.HOST, "--network-quality=1,3"];
  const host = await share(t, display, "screen", ...args);
  const javaGuest = await joinRoom(t, { env, command: productIn(thin.enter) }, host.link);
  closeAfter(t, thin);
  await javaGuest.next("trackSubscribed");
  await becomes(() => javaGuest.snapshot("host.t1"), display.framebuffer.read());
  await until("level 5", () => host.level("g1") === 5 && host.quality("g1").metrics);
  t.after(painter.animate(painter.film({ x: 0, y: 0, width: 1280, height: 720 }, 3)));
  await until(
    () => `a bad level, not ${JSON.stringify(host.quality("g1"))}`,
    () => host.level("g1") <= 2 && host.quality("g1").cause === "bandwidth",
  );
});
