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
  await ui.clickBeside("API secret:");
  type(JANUS_KEYS.api);
  await ui.click("Apply and Close");
  await ui.lacks("Apply and Close");

  await ui.click("Entire screen");
  await ui.click("Share");
  const link = await readQrCode(display);
  const ada = await visit(t, browser, `${link}&name=Ada`);
  await ui.click("Allow");
  await ada.reach("live");

  async function choose(dialog, backend) {
    await ui.click("Room");
    await ui.click(`${dialog}…`);
    await display.focuses(dialog);
    await ui.click(backend);
  }
  /** Types the address, and returns a point in its field. */
  async function enter(address) {
    const field = await ui.clickBeside("Address:");
    type(address);
    return field;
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

  await choose("Signaling", "Relay or team server");
  await showsAllBut(await enter("relay.invalid?token=secret"));
  await ui.click("Cancel");
  await ui.lacks("Choose how guests find you");
  await choose("Transport", "Janus media server");
  await showsAllBut(await enter(`ws://${ADDRESS}:8188?admin-key=${JANUS_KEYS.admin}`));
  await ui.click("Test");
  await ui.sees("The media server accepts rooms");
  await ui.click("Use");
  await ada.reads("#signs", "can see and hear");
  await ui.sees("can see and hear");
  screenshot("janus");

  await ui.lacks("Choose how pictures");
  await choose("Transport", "Direct");
  await ui.click("Use");
  await ada.seesToast("no longer used");
  assert.doesNotMatch(workbench.stderr, /Exception|^(WARN|ERROR)|!ENTRY/m);
});
