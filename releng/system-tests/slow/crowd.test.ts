import assert from "node:assert/strict";
import { after, test } from "node:test";
import { Accessibility } from "../../rig/accessibility.ts";
import { chromium, Guest } from "../../rig/browser.ts";
import { LightGuest } from "../../rig/crowd.ts";
import { Display } from "../../rig/display.ts";
import { until } from "../../rig/processes.ts";
import { Product } from "../../rig/product.ts";
import { keep } from "../support.ts";

const display = await Display.open({ width: 1400, height: 900, windowManager: true });
const ui = await Accessibility.open(display);
const browser = await chromium();
after(() => Promise.all([browser.close(), ui.close(), display.close()]));

const look = (state) => keep(`workbench-${state}`, display.framebuffer.read());

test("a workbench admits 500 at once and finds one of them, and none is sent the whole roster", async (t) => {
  const workbench = new Product([], { env: ui.env });
  t.after(() => workbench.close());
  await ui.click("Entire screen");
  await ui.click("Share");
  const link = await until("the QR code", () => display.run("zbarimg", "--raw", "-q", look("qr")));
  const crowd = [];
  t.after(() => crowd.map((guest) => guest.close()));
  while (crowd.length < 499) {
    const row = Array.from(
      { length: Math.min(50, 499 - crowd.length) },
      (_, i) => new LightGuest(link, `Student ${crowd.length + i}`),
    );
    crowd.push(...row);
    await until("a row to knock", () => row.every((guest) => guest.last("waiting")));
  }
  const ada = await Guest.open(browser, `${link}&name=Ada`);
  t.after(() => ada.close());
  await ui.sees("Allow All 500");
  look("crowd-waiting");
  await ui.click("Allow All 500");
  await ada.reach("live");
  await ui.sees("500 watching");
  await ada.reads("#count", "501");
  await until("the count", () => crowd.every((guest) => guest.last("crowd")?.size === 501));
  assert.ok(Math.max(...crowd.map(({ bytes }) => bytes)) < 8000);

  await ada.press("#people");
  await ada.page.keyboard.type("A question\n");
  await until("all to know Ada", () =>
    crowd.every(({ heard }) => heard.some(({ name }) => name === "Ada")),
  );
  keep("viewer-crowd", await ada.screenshot());
  const [x, y] = await ui.locate("Guests");
  display.run("xdotool", "mousemove", x, String(Number(y) + 42), "click", "1", "type", "dent 432");
  await ui.sees("and 499 more");
  look("crowd");
  await ui.click("Remove");
  await until("the removal", () => crowd[432].last("closed")?.reason === "removed");
  assert.doesNotMatch(workbench.stderr, /Exception|^(WARN|ERROR)|!ENTRY/m);
});
