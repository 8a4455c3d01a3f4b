// Capture on KDE Plasma, which unlike GNOME 43 numbers its buffers and reports damage.
// Without a GPU, KWin casts only windows.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { chromium } from "../../rig/browser.ts";
import { Plasma } from "../../rig/plasma.ts";
import { Probe } from "../../rig/probe.ts";
import { until } from "../../rig/processes.ts";
import { captureContract, probeSteps, shareChecked } from "../contract.ts";
import { closeAfter } from "../support.ts";

const desktop = await Plasma.open(1280, 800);
const browser = await chromium();
after(() => Promise.all([browser.close(), desktop.close()]));

test("a window keeps the contract, with the cursor apart, and Cancel and closing it are ordinary ends", async (t) => {
  const size = { width: 701, height: 433 };
  const env = { ...desktop.env, PROBE_WINDOW: "701x433" };
  const probe = closeAfter(t, await Probe.onLinux(env, size));
  const room = await shareChecked(t, browser, desktop, "window", () => desktop.share("Probe"));
  const { host, guest } = room;
  await captureContract(room, probeSteps(probe, size));
  await until("the cursor", async () => {
    await desktop.moveTo(300, 200);
    return guest.page.$eval("#cursor", (it) => it.checkVisibility());
  });

  await probe.close();
  assert.match((await host.next("error", { code: "sourceEnded" })).message, /has gone/);
  host.type("source screen");
  await desktop.cancel();
  assert.match((await host.next("error", { code: "sourceEnded" })).message, /refused or stopped/);
  host.type("quit");
  assert.equal(await host.exitStatus(), 0);
  assert.doesNotMatch(host.stderr, /Exception|\tat |CRITICAL/);
});
