import assert from "node:assert/strict";
import { after, test } from "node:test";
import { Display } from "../rig/display.ts";
import { until } from "../rig/processes.ts";
import { XClient } from "../rig/x-client.ts";
import { share } from "./support.ts";

const display = await Display.open({ width: 320, height: 240 });
const x = await XClient.connect(display.number);
after(() => {
  x.close();
  return display.close();
});
display.run("xset", "s", "1");

const starts = () => until("the screen saver", async () => (await x.screenSaver()).active);

/** The share holds it off a moment after it begins, so this wakes the screen until it has. */
async function staysOff() {
  await until("three times the screen saver's delay to pass without it", async () => {
    const { active, idleMs } = await x.screenSaver();
    if (active) {
      display.run("xset", "s", "reset");
    }
    return !active && idleMs > 3000;
  });
}

test("the screen saver waits during a share, and starts after a pause or a crash", async (t) => {
  await starts();
  const host = await share(t, display, "screen");
  await staysOff();
  host.type("pause");
  await starts();
  host.type("resume");
  await staysOff();
  host.process.kill("SIGKILL");
  await starts();
  assert.match(display.run("xset", "q"), /timeout: +1 /);
});
