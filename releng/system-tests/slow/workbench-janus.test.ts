import assert from "node:assert/strict";
import { after, test } from "node:test";
import { Accessibility } from "../../rig/accessibility.ts";
import { chromium } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { colourAt } from "../../rig/image.ts";
import { ADDRESS, until } from "../../rig/processes.ts";
import { JANUS_KEYS, janus } from "../../rig/servers.ts";
import { installFeature, openWorkbench, readQrCode, saveScreenshot, visit } from "../support.ts";

const display = await Display.open({ width: 1200, height: 760, windowManager: true });
const ui = await Accessibility.open(display);
const server = await janus();
const browser = await chromium();
after(() => Promise.all([browser, ui, server, display].map((part) => part.close())));

const screenshot = (state) => saveScreenshot(`workbench-${state}`, display.framebuffer.read());
const type = (text) => display.run("xdotool", "type", "--delay", "2", text);

test("the workbench takes Janus's keys, hides server addresses from guests, and switches", async (t) => {
  const workbench = await openWorkbench(t, ui, { data: await installFeature("janus") });

  display.press("ctrl+comma");
  await ui.click("Janus");
  await ui.sees("VideoRoom admin key");
  screenshot("janus-keys");
  const [x, y] = await ui.locate("API secret:");
  display.run("xdotool", "mousemove", String(Number(x) + 220), y, "click", "1");
  type(JANUS_KEYS.api);
  await ui.click("Apply and Close");
  await ui.lacks("Apply and Close");

  await ui.click("Entire screen");
  await ui.click("Share");
  const link = await readQrCode(display);
  const ada = await visit(t, browser, `${link}&name=Ada`);
  await ui.click("Allow");
  await ada.reach("live");

  /**
   * Types into a dialog's field, and returns a point in it. GTK gives the field no name to find.
   */
  async function enter(dialog, address) {
    await ui.click("Room");
    await ui.click(`${dialog}…`);
    const [x, y] = await ui.locate(
      await ui.read(/^(Where guests find you|How pictures and sound travel)/),
    );
    await display.focuses(dialog);
    const field = [x, String(Number(y) + 42)];
    display.run("xdotool", "mousemove", ...field, "click", "1");
    display.press("ctrl+a");
    type(address);
    return [Number(x) + 60, field[1]];
  }
  async function showsAllBut(field) {
    const button = await ui.locate("Cancel");
    const beside = [Number(button[0]) + 35, button[1]];
    const seen = await until("the dialog in the guest's picture", async () => {
      const picture = await ada.picture();
      return (
        colourAt(picture, beside) === colourAt(display.framebuffer.read(), beside) &&
        colourAt(picture, field) === 0 &&
        picture
      );
    });
    assert.notEqual(colourAt(display.framebuffer.read(), field), 0);
    saveScreenshot("viewer-masked-address", seen);
  }

  await showsAllBut(await enter("Signaling", "wss://relay.invalid?token=secret"));
  await ui.click("Cancel");
  await ui.lacks("Where guests find you");
  await showsAllBut(
    await enter("Transport", `janus:ws://${ADDRESS}:8188?admin-key=${JANUS_KEYS.admin}`),
  );
  await ui.click("OK");
  await ada.reads("#signs", "can see and hear");
  await ui.sees("can see and hear");
  screenshot("janus");

  await enter("Transport", "direct");
  await ui.click("OK");
  await ada.seesToast("no longer used");
  assert.doesNotMatch(workbench.stderr, /Exception|^(WARN|ERROR)|!ENTRY/m);
});
