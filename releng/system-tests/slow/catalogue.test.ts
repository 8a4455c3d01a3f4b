import assert from "node:assert/strict";
import { join } from "node:path";
import { after, test } from "node:test";
import { ABLY_KEY, startAbly } from "../../rig/ably.ts";
import { Accessibility } from "../../rig/accessibility.ts";
import { chromium } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { packageNamed } from "../../rig/packages.ts";
import { savePdf } from "../../rig/pdf.ts";
import { run, temporaryFolder, until } from "../../rig/processes.ts";
import { closeAfter, openWorkbench, readQrCode, saveScreenshot, visit } from "../support.ts";

const display = await Display.open({ width: 1280, height: 900, windowManager: true });
const ui = await Accessibility.open(display);
const browser = await chromium();
after(() => Promise.all([browser.close(), ui.close(), display.close()]));

const screenshot = (state) => saveScreenshot(`catalogue-${state}`, display.framebuffer.read());
const PAGES = [0xc02000, 0x00a040, 0x2563c9];

/** Records every state that the viewer has from now on. */
function watchStates() {
  globalThis.states = new Set([document.body.dataset.state]);
  new MutationObserver(() => states.add(document.body.dataset.state)).observe(document.body, {
    attributeFilter: ["data-state"],
  });
}

// Nothing here presses a key. The middle button pastes what is not clicked.
test("by mouse alone and offline, a call gets slides and moves to another backend", async (t) => {
  const [folder, home] = [temporaryFolder(), temporaryFolder()];
  run(["tar", "xf", packageNamed("with-java.tar.gz"), "-C", folder]);
  savePdf(PAGES, join(home, "Talk.pdf"), "Quarterly figures");
  const ably = closeAfter(t, await startAbly());
  const workbench = await openWorkbench(t, ui, {
    command: [join(folder, "casement/casement")],
    env: { ...ui.env, HOME: home },
  });
  await ui.click("Entire screen");
  await ui.click("Share");
  const guest = await visit(t, browser, `${await readQrCode(display)}&name=Ada`);
  await ui.click("Allow");
  await guest.reach("live");
  await guest.page.evaluate(watchStates);
  const showsPage = (number) =>
    until(`page ${number}`, async () => {
      const { pixels } = await guest.picture();
      return (pixels.at(-1) & 0xffffff) === PAGES[number - 1];
    });

  await ui.click("More…");
  await ui.sees("Shares a PDF");
  screenshot("offers");
  await ui.click("Install");
  await ui.click("PDF…");
  await ui.click("Home");
  await ui.click("Talk.pdf");
  await ui.click("Open");
  await showsPage(1);
  await ui.click("Preview");
  await ui.click("Page 3");
  await showsPage(3);
  screenshot("pdf");

  await ui.click("Room");
  await ui.click("Signaling…");
  await ui.click("Ably Signaling (not installed)");
  await ui.sees("so that you need no server");
  // The Preview view covers the Plug-ins view, so the dialog has the only such button.
  await ui.click("Install");
  for (const [label, value] of [
    ["API key:", ABLY_KEY],
    ["Endpoint:", ably.endpoint],
  ]) {
    await display.copy(value, "primary");
    await ui.clickBeside(label, 2);
    await until(label, async () => (await ui.texts()).some((text) => isEchoOf(text, value)));
  }
  assert.ok(!(await ui.texts()).includes(ABLY_KEY));
  await ui.click("Test");
  await ui.sees("It works.");
  screenshot("tested");
  await ui.click("Use");
  await until("the guest on Ably", async () => {
    const via = await guest.page.evaluate(() => new URLSearchParams(location.hash).get("via"));
    return via?.startsWith("ably:");
  });
  await guest.press("#people");
  await guest.page.type("#say", "Still here\n");
  await ui.sees("Still here");
  await ui.click("Page 2");
  await showsPage(2);
  assert.deepEqual(await guest.page.evaluate(() => [...states]), ["live"]);

  await readQrCode(display, (link) => link.includes("ably"));
  await ui.click("Plug-ins");
  await ui.sees("Use…");
  screenshot("installed");
  assert.deepEqual(guest.errors, []);
  assert.doesNotMatch(workbench.stderr, /Exception|^(WARN|ERROR)|!ENTRY/m);
});

/** A password's field gives one dot for each character. */
function isEchoOf(text, value) {
  return text === value || (text.length === value.length && new Set(text).size === 1);
}
