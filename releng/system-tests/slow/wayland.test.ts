import assert from "node:assert/strict";
import { after, test } from "node:test";
import { chromium, Guest } from "../../rig/browser.ts";
import { until } from "../../rig/processes.ts";
import { Product } from "../../rig/product.ts";
import { Wayland } from "../../rig/wayland.ts";
import { saveScreenshot, share } from "../support.ts";

const desktop = await Wayland.open("1280x800");
const browser = await chromium();
after(() => Promise.all([browser.close(), desktop.close()]));

test("under Wayland the portal asks, a refusal ends the source, and consent gives a live picture", async (t) => {
  const host = await share(t, desktop, "screen", "--admit=link");
  const guest = await Guest.open(browser, `${host.link}&view=bare`);
  await host.next("warning", { code: "sourceHidden" });
  await desktop.answer("Cancel");
  assert.match((await host.next("error", { code: "sourceEnded" })).message, /refused or stopped/);

  host.type("source screen");
  await desktop.answer("Share");
  await guest.reach("live");
  const workbench = new Product([], desktop);
  t.after(() => workbench.close());
  const isLight = (pixel) => (pixel & 0xf0f0f0) === 0xf0f0f0;
  await until(
    "the workbench in the picture",
    async () => (await guest.picture()).pixels.filter(isLight).length > 400_000,
  );
  const picture = await guest.picture();
  saveScreenshot("wayland", picture);
  assert.deepEqual([picture.width, picture.height], [1280, 800]);
  assert.doesNotMatch(workbench.stderr, /Exception|Error/);
  host.type("quit");
  assert.equal(await host.exitStatus(), 0);
});
