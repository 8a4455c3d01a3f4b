// Presenting with the workbench out of sight: the bar, what guests see of it, and the outline.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { Accessibility } from "../rig/accessibility.ts";
import { chromium } from "../rig/browser.ts";
import { Display } from "../rig/display.ts";
import { colourAt, hasColour } from "../rig/image.ts";
import { temporaryFolder, until } from "../rig/processes.ts";
import { Product } from "../rig/product.ts";
import { BAR, errorsOf, sawNoCard, say, watchForCards } from "./bar.ts";
import {
  dataWithSettings,
  eventuallyEquals,
  lightGuest,
  openWorkbench,
  readQrCode,
  refuses,
  saveScreenshot,
  visit,
} from "./support.ts";

const display = await Display.open({ width: 1400, height: 900, windowManager: true });
const ui = await Accessibility.open(display);
const browser = await chromium();
after(() => Promise.all([browser.close(), ui.close(), display.close()]));

const xdotool = (...args) => display.run("xdotool", ...args.map(String));
const screen = () => display.framebuffer.read();
const focus = () => xdotool("getwindowfocus", "-f");
const windowNamed = (title) =>
  until(title, () => xdotool("search", "--onlyvisible", "--name", title));

const outlines = (window, colour) =>
  until(`an outline in ${colour.toString(16)}`, () => {
    const { x, y, width, height } = display.areaOf(window);
    const image = screen();
    return [
      [x - 3, y + 50],
      [x + width + 2, y + height + 2],
    ].every((spot) => colourAt(image, spot) === colour);
  });

test("a presenter answers, reads and pauses from the bar, and guests see none of its secrets", async (t) => {
  const typed = join(temporaryFolder(), "typed");
  const look = ["-T", "Notes", "-geometry", "90x30+200+250", "-bg", "white"];
  display.start("xterm", ...look, "-e", "sh", "-c", 'exec cat > "$0"', typed);
  const notes = await windowNamed("^Notes$");
  // The bar must keep its secrets even where the user has chosen to show the invitation.
  const data = dataWithSettings({
    "org.casement.masks": { invitation: "false" },
    "org.casement.room": { preset: "sharp-text" },
    "org.casement.workbench": { theme: "light" },
  });
  const workbench = await openWorkbench(t, ui, { data });
  const main = xdotool("getactivewindow");
  await ui.click("Notes");
  await ui.click("Share");
  const link = await readQrCode(display);
  const bar = await windowNamed("^Casement bar");
  xdotool("windowminimize", "--sync", main, "windowactivate", "--sync", notes);
  const notesFocus = focus();
  await ui.sees("Sharing Notes");
  await refuses(new Product(["share", `--source=window:${bar}`], display), 1, /no window:/);
  await outlines(notes, BAR.outline);
  xdotool("windowmove", "--sync", notes, 260, 300);
  await outlines(notes, BAR.outline);

  await t.test("a knock shows with its digits, and a click leaves the focus alone", async () => {
    t.ada = await visit(t, browser, `${link}&name=Ada`, "waiting", watchForCards);
    const digits = (await t.ada.text("#digits")).replace(/\D/g, "");
    await ui.locate("Allow: Ada");
    assert.ok((await ui.namesIn("Casement bar")).includes(digits.replace(/^.../, "$& ")));
    saveScreenshot("bar-knock", screen());
    await ui.click("Allow: Ada");
    await t.ada.reach("live");
    await until("the count", async () => (await ui.namesIn("Casement bar")).includes("1 watching"));
    assert.equal(focus(), notesFocus);
    assert.ok(!hasColour(await t.ada.picture(), BAR.outline));
  });
  const { ada } = t;

  await t.test("keys answer a knock, and the focus comes back", async () => {
    const eve = lightGuest(t, link, "Eve");
    await ui.locate("Deny: Eve");
    display.press("ctrl+alt+Home");
    await until("the focus in the bar", () => focus() !== notesFocus);
    await ui.hasFocus("Deny: Eve");
    display.press("Tab");
    await ui.hasFocus("Allow: Eve");
    saveScreenshot("bar-keyboard", screen());
    display.press("Left", "Return");
    await until("Eve's refusal", () => JSON.stringify(eve.received).includes("denied"));
    await eventuallyEquals(focus, notesFocus);
    xdotool("type", "Still here\n");
    await eventuallyEquals(() => readFileSync(typed, "utf8"), "Still here\n");
  });

  await t.test("it pauses, and its requests and notices work", async () => {
    await ui.click("Pause sharing");
    await ada.reach("paused");
    await outlines(notes, BAR.pausedOutline);
    await ui.click("Resume sharing");
    await ada.reach("live");
    await ada.page.evaluate(() => casement.room.localParticipant.askToPublish());
    await ui.click("Not Now: Ada");
    await ui.lacks("Not Now: Ada");
    await ada.press("#control");
    await ui.click("Give Control: Ada");
    await until("control", () => ada.page.$('#control[aria-pressed="true"]'));
    display.press("ctrl+alt+End");
    await ada.press("#record");
    await until("the notice", async () =>
      (await ui.namesIn("Casement bar")).some((name) => name.endsWith("Ada is recording")),
    );
    await ada.press("#record");
  });

  await t.test("it says why guests have no picture", async () => {
    xdotool("windowminimize", "--sync", notes);
    await ui.locate("The shared window is minimised or out of sight; bring it back to go on.");
    saveScreenshot("bar-warning", screen());
    xdotool("windowactivate", "--sync", notes);
    await until("the warning to go", () => display.areaOf(bar).height < 50);
  });

  await t.test(
    "on a shared screen, no frame has a card, even while the bar is dragged",
    async () => {
      await ui.click("Open Casement");
      await display.focuses("Casement");
      // A window that has only just been restored can drop a click.
      await until("a switch to the screen", async () => {
        await ui.click("Entire screen");
        display.press("ctrl+Return");
        return until("the screen", async () => (await ada.picture()).width === 1400, 10_000);
      });
      xdotool("windowminimize", "--sync", main);
      display.start("xterm", "-T", "Slides", "-fullscreen", "-bg", "white");
      const slides = await windowNamed("^Slides$");
      await until("a full screen", () => display.areaOf(slides).width === 1400);
      // With the invitation mask off, Ada has seen the workbench's thumbnail of an earlier card.
      await until(
        "the slides",
        async () => colourAt(await ada.picture(), [1350, 850]) === 0xffffff,
      );
      await ada.page.evaluate(() => delete seen.leak);
      const home = display.areaOf(bar);
      lightGuest(t, link, "Mallory");
      await say(
        ada,
        "Could you go back one slide? I missed the figure for the third quarter, and the one after it too.",
      );
      await ui.click("Show the chat: 1 unread");
      await ui.locate("Hide the chat");
      const allow = await ui.locate("Allow: Mallory");
      await until("the cards", () => hasColour(screen(), BAR.card));
      saveScreenshot("bar-cards", screen());
      await eventuallyEquals(async () => colourAt(await ada.picture(), allow), 0);
      const [x, y] = (await ui.locate("Sharing Entire screen")).map(Number);
      const way = Array.from({ length: 20 }, (_, i) => ["mousemove", x + 15 * i, y + 40 * i]);
      xdotool("mousemove", x, y, "mousedown", 1, ...way.flat(), "mouseup", 1);
      // In the lower half of the screen, the cards lie above the row.
      const corner = (box) => [box.x + box.width, box.y + box.height];
      const [right, bottom] = corner(home);
      await eventuallyEquals(() => corner(display.areaOf(bar)), [right + 285, bottom + 760]);
      const deny = await ui.locate("Deny: Mallory");
      await eventuallyEquals(async () => colourAt(await ada.picture(), deny), 0);
      saveScreenshot("bar-guest", await ada.picture());
      await ui.click("Fold the bar");
      await until("the bar to fold", () => display.areaOf(bar).width < 400);
      await ui.click("Deny: Mallory");
      await until("a small bar", () => display.areaOf(bar).width < 150);
      await until("the mask to go", async () => hasColour(await ada.picture(), BAR.row));
      saveScreenshot("bar-folded", screen());
      assert.ok(!hasColour(await ada.picture(), BAR.outline));
      await sawNoCard(ada);
    },
  );

  await ui.click("Unfold the bar");
  await until("the bar to unfold", () => display.areaOf(bar).width > 400);
  await ui.click("Open Casement");
  await display.focuses("Casement");
  // A window that has only just been restored can drop a key.
  await until("the preferences", () => {
    display.press("ctrl+comma");
    return xdotool("search", "--onlyvisible", "--name", "^Preferences");
  });
  const stop = await ui.locate("Stop sharing");
  // The bar frees itself from a modal dialog within a second, and takes no click until then.
  await until("the end", () => {
    xdotool("mousemove", ...stop, "click", 1);
    return !hasColour(screen(), BAR.row);
  });
  await ada.reach("ended");
  assert.doesNotMatch(errorsOf(workbench), /Exception|^(WARN|ERROR)|!ENTRY|CRITICAL/m);
});
