// Two monitors under Mutter, of which the right one is scaled by 125%.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { chromium } from "../../rig/browser.ts";
import { Gnome } from "../../rig/gnome.ts";
import { crop } from "../../rig/image.ts";
import { Probe } from "../../rig/probe.ts";
import { until } from "../../rig/processes.ts";
import { captureContract, inputContract, probeSteps, shareChecked } from "../contract.ts";
import { admit, closeAfter, eventuallyEquals, share, visit, warns } from "../support.ts";

const desktop = await Gnome.open("800x600 1280x800");
const { mutter } = desktop;
const browser = await chromium({ flags: ["--screen-info={1000x700}"] });
after(() => Promise.all([browser.close(), desktop.close()]));

const [LEFT, RIGHT, THIRD] = [0, 1, 2];
const MIDDLE = "32768 32768";
const LAYOUT = [
  [LEFT, 1],
  [RIGHT, 1.25],
];
const arrange = () => mutter.arrange(...LAYOUT);
await arrange();
// Programs miss the first keys of a desktop that had no keyboard until then.
await mutter.press(0xffe1);

const send = (guest, ...lines) =>
  guest.page.evaluate(
    (signal) => casement.room.localParticipant.signal("host", "control", signal),
    lines.join("\n"),
  );

const sees = (guest, size) =>
  eventuallyEquals(
    () => guest.page.$eval("canvas#picture", ({ width, height }) => `${width}x${height}`),
    size,
  );

async function grant({ host, guest }) {
  await guest.press("#control");
  host.type(`grant ${(await host.next("controlRequested")).participant}`);
}

/** Opens a probe while its monitor is the only one, and then goes back to `layout`. */
async function probeOn(t, monitor, size, layout = LAYOUT) {
  await mutter.arrange(...layout.filter(([index]) => index === monitor));
  const probe = closeAfter(t, await Probe.onLinux(desktop.env, size));
  await mutter.arrange(...layout);
  return probe;
}

/** Input is dropped until the desktop has agreed, so the first click waits for a move to arrive. */
async function click(guest, probe, spot) {
  probe.events.length = 0;
  await until("the pointer to follow", async () => {
    await send(guest, "move 60000 60000 0 0", "move 61000 61000 0 0");
    return probe.events.some(({ type, x }) => type === "move" && x > 700);
  });
  await send(guest, `down ${spot} 1 0`, `up ${spot} 1 0`);
  await until("the click", () => probe.events.some(({ type }) => type === "up"));
  return probe.takeInput();
}

test("control reaches the far corner of a scaled monitor, and no other monitor", async (t) => {
  const size = { width: 1024, height: 640 };
  const probe = await probeOn(t, RIGHT, size);
  const room = await shareChecked(t, browser, desktop, "screen", () =>
    desktop.answer("Share", RIGHT),
  );
  const { host, guest } = room;
  await sees(guest, "1280x800");

  for (const [answer, reason] of [
    [() => desktop.allowControl(LEFT), /did not reach the shared screen/],
    [() => desktop.allowControl(RIGHT, false), /was not allowed/],
  ]) {
    await grant(room);
    await answer();
    await warns(host, reason);
    await host.next("controlEnded", { reason: "revoked" });
    await guest.seesToast("no longer");
  }

  await inputContract(room, probe, size, {
    consent: async () => {
      await desktop.allowControl(RIGHT);
      const before = host.count("warning");
      await until("typing to be refused", async () => {
        await send(guest, "key u78 0");
        return host.events
          .filter(({ event }) => event === "warning")
          .slice(before)
          .some(({ message }) => /must click/.test(message));
      });
      assert.deepEqual(
        (await click(guest, probe, MIDDLE)).map(({ type }) => type),
        ["down", "up"],
      );
    },
    takeBack: () => mutter.shakeUntil(() => host.count("controlEnded") === 4),
    text: "Hi, yz@{|}",
    tolerance: 1,
    repeatsItself: true,
  });

  host.type("choose");
  await desktop.answer("Share", LEFT);
  await sees(guest, "800x600");
  assert.equal(host.count("error"), 0);
});

test("a region is cut from the monitor that is picked, and must lie inside it", async (t) => {
  const size = { width: 800, height: 600 };
  const area = { x: 300, y: 250, width: 500, height: 350 };
  const probe = await probeOn(t, LEFT, size);
  const room = await shareChecked(t, browser, desktop, "region:300,250,500,350", () =>
    desktop.answer("Share", LEFT),
  );
  await captureContract(
    room,
    probeSteps(probe, size, (picture) => crop(picture, area)),
  );
  await grant(room);
  await desktop.allowControl(LEFT);
  const [down] = await click(room.guest, probe, "0 0");
  assert.deepEqual([down.x, down.y], [area.x, area.y]);

  room.host.type("source region:300,250,501,350");
  await desktop.answer("Share", LEFT);
  assert.match((await room.host.next("error", { code: "sourceEnded" })).message, /inside.*800x600/);
});

test("a second screen takes the guest's size, asks only once, and can be controlled", async (t) => {
  const host = await share(t, desktop, "second-screen", "--admit=link");
  // This portal lists the real monitors too, and none of them may be shown by a slip.
  await desktop.answer("Share", LEFT);
  assert.match(
    (await host.next("error", { code: "sourceEnded" })).message,
    /not a virtual monitor/,
  );
  host.events.length = 0;
  host.type("source second-screen");
  await desktop.answer("Share", THIRD);
  await eventuallyEquals(() => mutter.monitors(), ["800x600", "1280x800", "1280x720"]);
  const guest = await visit(t, browser, `${host.link}&name=Ada`);
  await sees(guest, "1000x700");

  t.after(arrange);
  const size = { width: 1000, height: 700 };
  const probe = await probeOn(t, THIRD, size, [...LAYOUT, [THIRD, 1]]);
  await captureContract({ host, guest }, probeSteps(probe, size));
  await grant({ host, guest });
  await desktop.allowControl(THIRD);
  const [down] = await click(guest, probe, "65535 65535");
  assert.deepEqual([down.x, down.y], [999, 699]);
  await host.terminate();
  await eventuallyEquals(() => mutter.monitors(), ["800x600", "1280x800"]);
});

test("a trusted device gets its monitor with no question, and no other in its place", async (t) => {
  const before = await desktop.restoreTokens();
  const first = await share(t, desktop, "screen");
  const launch = { env: desktop.env, data: first.data };
  await desktop.answer("Share", RIGHT);
  const tablet = await visit(t, browser, `${first.link}&name=Tablet`);
  await admit(first);
  await sees(tablet, "1280x800");
  first.type("trust g1 screen");
  const { device } = await first.next("deviceTrusted");
  await tablet.seesToast("Bookmark this page");
  await first.terminate();
  assert.equal(first.count("trackPublished"), 1);
  await tablet.reach("standingBy");

  // Picking a screen anew asks, although a token is stored.
  const second = await share(t, launch, "screen");
  await desktop.answer("Share", LEFT);
  await second.next("trackPublished", { track: "host.t2" });
  await tablet.reach("live");
  await sees(tablet, "1280x800");

  // A monitor in another place might be a twin of the chosen one, so the desktop asks.
  const bookmark = tablet.page.url();
  await tablet.page.goto("about:blank");
  await until("the device's picture to end", () => second.count("trackUnpublished") > 0);
  await mutter.arrange([LEFT, 1], [RIGHT, 1]);
  t.after(arrange);
  await tablet.page.goto(bookmark);
  await desktop.answer("Share", LEFT);
  await sees(tablet, "800x600");

  second.type(`untrust ${device}`);
  await tablet.reach("removed");
  await second.terminate();
  assert.deepEqual(await desktop.restoreTokens(), before);
  const stored = JSON.parse(readFileSync(join(first.data, "portal.json"), "utf8"));
  assert.deepEqual(stored, { version: 1, restoreTokens: {} });
});
