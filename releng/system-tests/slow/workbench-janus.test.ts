import assert from "node:assert/strict";
import { after, test } from "node:test";
import { Accessibility } from "../../rig/accessibility.ts";
import { chromium, Guest } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { REPOSITORY } from "../../rig/plugins.ts";
import { ADDRESS, temporaryFolder, until } from "../../rig/processes.ts";
import { Product } from "../../rig/product.ts";
import { JANUS_KEYS, janus } from "../../rig/servers.ts";
import { keep } from "../support.ts";

const display = await Display.open({ width: 1200, height: 760, windowManager: true });
const ui = await Accessibility.open(display);
const server = await janus();
const browser = await chromium();
after(() => Promise.all([browser, ui, server, display].map((part) => part.close())));

const look = (state) => keep(`workbench-${state}`, display.framebuffer.read());
const press = (...keys) => display.run("xdotool", "key", ...keys);
const type = (text) => display.run("xdotool", "type", "--delay", "2", text);
const at = ({ width, pixels }, [x, y]) => pixels[Number(y) * width + Number(x)] & 0xffffff;

test("the workbench takes Janus's keys, hides server addresses from guests, and switches", async (t) => {
  const data = temporaryFolder();
  const install = ["plugins", "install", `${REPOSITORY}#org.casement.janus.feature`];
  assert.equal(await new Product(install, { env: display.env, data }).exitStatus(), 0);
  const workbench = new Product([], { env: ui.env, data });
  t.after(() => workbench.close());
  await ui.sees("Not sharing");

  press("ctrl+comma");
  await ui.click("Janus");
  await ui.sees("VideoRoom admin key");
  look("janus-keys");
  const [x, y] = await ui.locate("API secret:");
  display.run("xdotool", "mousemove", String(Number(x) + 220), y, "click", "1");
  type(JANUS_KEYS.api);
  await ui.click("Apply and Close");
  await ui.lacks("Apply and Close");

  await ui.click("Entire screen");
  await ui.click("Share");
  const link = await until("the QR code", () => display.run("zbarimg", "--raw", "-q", look("qr")));
  const ada = await Guest.open(browser, `${link}&name=Ada`);
  t.after(() => ada.close());
  await ui.click("Allow");
  await ada.reach("live");

  /** Returns a point in the field, which has no name of its own under GTK. */
  async function enter(dialog, address) {
    await ui.click("Room");
    await ui.click(`${dialog}…`);
    const [x, y] = await ui.locate(
      await ui.read(/^(Where guests find you|How pictures and sound travel)/),
    );
    const field = [x, String(Number(y) + 42)];
    display.run("xdotool", "mousemove", ...field, "click", "1");
    press("ctrl+a");
    type(address);
    return [Number(x) + 60, field[1]];
  }
  async function showsAllBut(field) {
    const button = await ui.locate("Cancel");
    const beside = [Number(button[0]) + 35, button[1]];
    const seen = await until("the dialog in the guest's picture", async () => {
      const picture = await ada.picture();
      return (
        at(picture, beside) === at(display.framebuffer.read(), beside) &&
        at(picture, field) === 0 &&
        picture
      );
    });
    assert.notEqual(at(display.framebuffer.read(), field), 0);
    keep("viewer-masked-address", seen);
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
  look("janus");

  await enter("Transport", "direct");
  await ui.click("OK");
  await ada.isTold("no longer used");
  assert.doesNotMatch(workbench.stderr, /Exception|^(WARN|ERROR)|!ENTRY/m);
});
