import assert from "node:assert/strict";
import { after, test } from "node:test";
import { Accessibility } from "../../rig/accessibility.ts";
import { chromium } from "../../rig/browser.ts";
import { LightGuest } from "../../rig/crowd.ts";
import { Display } from "../../rig/display.ts";
import { until } from "../../rig/processes.ts";
import { openWorkbench, readQrCode, saveScreenshot, visit } from "../support.ts";

const display = await Display.open({ width: 1400, height: 900, windowManager: true });
const ui = await Accessibility.open(display);
const browser = await chromium();
after(() => Promise.all([browser.close(), ui.close(), display.close()]));

const screenshot = (state) => saveScreenshot(`workbench-${state}`, display.framebuffer.read());

test("a workbench admits 500 at once and finds one of them, and none is sent the whole roster", async (t) => {
  const workbench = await openWorkbench(t, ui);
  await ui.click("Entire screen");
  await ui.click("Share");
  const link = await readQrCode(display);
  const crowd = [];
  t.after(() => crowd.map((guest) => guest.close()));
  while (crowd.length < 499) {
    const batch = Array.from(
      { length: Math.min(50, 499 - crowd.length) },
      (_, i) => new LightGuest(link, `Student ${crowd.length + i}`),
    );
    crowd.push(...batch);
    await until("a batch to ask to join", () => batch.every((guest) => guest.last("waiting")));
  }
  const ada = await visit(t, browser, `${link}&name=Ada`);
  await ui.sees("Allow All 500");
  screenshot("crowd-waiting");
  await ui.click("Allow All 500");
  await ada.reach("live");
  await ui.sees("500 watching");
  await ada.reads("#count", "501");
  await until("the count", () => crowd.every((guest) => guest.last("crowd")?.size === 501));
  assert.ok(Math.max(...crowd.map(({ bytes }) => bytes)) < 8000);

  await ada.press("#people");
  await ada.page.keyboard.type("A question\n");
  await until("all to know Ada", () =>
    crowd.every(({ received }) => received.some(({ name }) => name === "Ada")),
  );
  saveScreenshot("viewer-crowd", await ada.screenshot());
  const [x, y] = await ui.locate("Guests");
  display.run("xdotool", "mousemove", x, String(Number(y) + 42), "click", "1", "type", "dent 432");
  await ui.sees("and 499 more");
  screenshot("crowd");
  await ui.click("Remove");
  await until("the removal", () => crowd[432].last("closed")?.reason === "removed");
  assert.doesNotMatch(workbench.stderr, /Exception|^(WARN|ERROR)|!ENTRY/m);
});
