import assert from "node:assert/strict";
import { after, test } from "node:test";
import { codePage } from "../../rig/artwork.ts";
import { chromium, Guest } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { FarNetwork } from "../../rig/far-network.ts";
import { Painter } from "../../rig/painter.ts";
import { ADDRESS, until } from "../../rig/processes.ts";
import { Product, productIn } from "../../rig/product.ts";
import { FAULTS, Namespace, Site } from "../../rig/site.ts";
import { becomes, keep } from "../support.ts";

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

/** A host who approves a browser at one site and a workbench at the other. */
async function room(t, ...words) {
  const host = await Product.share(["--source", "screen", "--address", ADDRESS, ...words], display);
  const guest = await Guest.open(browser, `${host.link}&name=Ada`);
  await host.next("joinRequested");
  host.type("admit g1");
  const joining = Product.join(host.link, ["--name", "Ben"], {
    env,
    command: productIn(far.enter),
  });
  await host.next("joinRequested");
  host.type("admit g2");
  const bench = await joining;
  t.after(() => Promise.all([host.close(), guest.close(), bench.close()]));
  t.after(() => [near, far].map((site) => site.mend()));
  await bench.next("trackSubscribed");
  const bothSee = async () => {
    const page = codePage(1280, 720, { seed: ++seed });
    await painter.show(page);
    await becomes(() => guest.picture(), page);
    await becomes(() => bench.snapshot("host.t1"), page);
  };
  await bothSee();
  return { host, guest, bench, bothSee };
}

const count = (product, name) => product.events.filter(({ event }) => event === name).length;
const showsBars = (guest, level) => guest.page.waitForSelector(`#network [data-level="${level}"]`);

test("loss marks down one guest alone, and every outage ends with the same guests back", async (t) => {
  const { host, guest, bench, bothSee } = await room(t, "--network-quality", "3,3");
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
  await guest.reads("#network-details", "Your link is losing packets");
  await guest.reads("#network-details", "RouteDirect");
  await guest.press("#people");
  keep("viewer-network", await guest.screenshot());
  near.mend();
  await levels([5], [5], [5]);
  await guest.press("#network");

  near.impair(FAULTS.tcp);
  far.impair(FAULTS.tcp);
  await host.order("say anyone?");
  await host.next("participantReconnecting", { participant: "g1", lost: "signaling" });
  await bench.next("participantReconnecting", { participant: "g2", lost: "signaling" });
  await guest.reads("#banner", "The picture goes on");
  await bothSee();

  near.impair(FAULTS.blackout);
  far.impair(FAULTS.blackout);
  await host.next("participantReconnecting", { participant: "g1", lost: "both" });
  await bench.next("participantReconnecting", { participant: "g2", lost: "both" });
  await guest.reads("#banner", "interrupted");
  await levels([5], [0], [0]);
  await showsBars(guest, 0);
  keep("viewer-reconnecting", await guest.screenshot());
  near.mend();
  far.mend();
  await bothSee();
  await bench.next("message", { text: "anyone?" });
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
      count(host, name),
    ),
    [2, 2, 0],
  );

  near.impair(FAULTS.blackout);
  await host.order("remove g1");
  near.mend();
  await guest.reach("removed");
  await guest.page.reload();
  await guest.reach("waiting");
});

test("with UDP blocked, the picture comes through signaling until a path opens", async (t) => {
  near.impair(FAULTS.udp);
  far.impair(FAULTS.udp);
  const { host, guest, bench, bothSee } = await room(t, "--network-quality", "1,3");
  await guest.isTold("through the signaling channel");
  assert.match((await bench.next("warning", { code: "tunnelled" })).message, /no direct path/);
  const taken = () => ["g1", "g2"].map((id) => host.quality(id)?.metrics?.receiveVideo?.route);
  const routes = (route) =>
    until(
      () => `${route}, not ${taken()}`,
      () => taken().every((each) => each === route),
    );
  await routes("tunnel");

  near.mend();
  far.mend();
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
  const host = await Product.share(["--source", "screen", "--admit", "link"], {
    env: screen.env,
    command: productIn(alone.enter),
  });
  t.after(() => Promise.all([host.close(), local.close(), screen.close()]));
  const guest = await Guest.open(local, `${host.link}&name=Ada`);
  await host.next("warning", { code: "tunnelled" });
  await becomes(() => guest.picture(), screen.framebuffer.read());
});

test("one thin link scores well for a still page and badly for a film", async (t) => {
  const thin = await FarNetwork.open({ megabits: 0.6, roundTripMs: 40, lossPercent: 0 });
  const host = await Product.share(
    [
      "--source",
      "screen",
      "--admit",
      "link",
      "--address",
      FarNetwork.HOST,
      "--network-quality",
      "1,3",
    ],
    display,
  );
  const bench = await Product.join(host.link, [], { env, command: productIn(thin.enter) });
  t.after(() => Promise.all([host.close(), bench.close(), thin.close()]));
  await bench.next("trackSubscribed");
  await becomes(() => bench.snapshot("host.t1"), display.framebuffer.read());
  await until("level 5", () => host.level("g1") === 5 && host.quality("g1").metrics);
  t.after(painter.animate(painter.film({ x: 0, y: 0, width: 1280, height: 720 }, 3)));
  await until(
    () => `a bad level, not ${JSON.stringify(host.quality("g1"))}`,
    () => host.level("g1") <= 2 && host.quality("g1").cause === "bandwidth",
  );
});
