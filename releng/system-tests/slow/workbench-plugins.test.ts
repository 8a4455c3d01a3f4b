import assert from "node:assert/strict";
import { copyFileSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { Accessibility } from "../../rig/accessibility.ts";
import { codePage, photograph } from "../../rig/artwork.ts";
import { chromium } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { blank, crop, identical, savePng } from "../../rig/image.ts";
import { Painter } from "../../rig/painter.ts";
import { fixture, loadersOf, sign, teamRepository } from "../../rig/plugins.ts";
import { ADDRESS, replaceFile, temporaryFolder, until } from "../../rig/processes.ts";
import { Product } from "../../rig/product.ts";
import { mosquitto, selfSigned } from "../../rig/servers.ts";
import {
  becomes,
  closeAfter,
  dataWithSettings,
  openWorkbench,
  readQrCode,
  saveScreenshot,
  visit,
} from "../support.ts";

const display = await Display.open({ width: 1400, height: 900, windowManager: true });
const ui = await Accessibility.open(display);
const browser = await chromium();
after(() => Promise.all([browser.close(), ui.close(), display.close()]));

const screenshot = (state) => saveScreenshot(`workbench-${state}`, display.framebuffer.read());
const stored = (data, name) => readFileSync(join(data, name), "utf8");

function dataWith(...jars) {
  const data = dataWithSettings({ "org.casement.room": { admit: "link" } });
  mkdirSync(join(data, "plugins"));
  jars.forEach((jar, i) => {
    copyFileSync(jar, join(data, `plugins/${i}.jar`));
  });
  return data;
}

async function open(t, data = dataWith()) {
  const workbench = await openWorkbench(t, ui, { data });
  await ui.sees("Entire screen");
  return workbench;
}

async function quit(workbench) {
  display.press("ctrl+q");
  assert.equal(await workbench.exitStatus(), 0);
  assert.doesNotMatch(workbench.stderr, /Exception|!ENTRY/);
}

async function watch(t) {
  await ui.sees("SHARING");
  await display.copy("none");
  const link = await until("a link on the clipboard", async () => {
    await ui.click("Copy");
    return /^http.*/.exec(display.clipboard())?.[0];
  });
  return visit(t, browser, `${link}&view=bare`);
}

/** GTK fetches the clipboard in the background, so a click could overtake the text. */
async function paste(text) {
  await display.paste(text);
  await until(text, async () => (await ui.texts()).includes(text));
}

/** Enters a path in the dialog that this button opens, and confirms it. */
async function enterLocation(title, location) {
  await ui.click(`${title}…`);
  await display.focuses(title);
  await paste(location);
  display.press("Return");
}

test("a plug-in is installed after a warning, configured, disabled and removed", async (t) => {
  const workbench = await open(t);
  await ui.click("Plug-ins");
  await ui.sees("Built in: LAN Signaling, Relay Signaling");
  await enterLocation("Install from File or URL", "/no/such.jar");
  await ui.sees("There is nothing at /no/such.jar");
  await ui.click("Cancel");
  await ui.lacks("There is nothing at");
  const form = `<m:MetaData xmlns:m="http://www.osgi.org/xmlns/metatype/v1.2.0"><OCD id="o" name="Paint Box">
    <AD id="coats" name="Coats" type="Integer" default="1" min="1" max="9" description="More take longer to dry."/>
    <AD id="gloss" name="Glossy" type="Boolean" default="false"/>
    <AD id="brush" name="Brush" type="String" default="f"><Option label="Flat" value="f"/><Option label="Round" value="r"/></AD>
    </OCD><Designate pid="fixture.paint"><Object ocdref="o"/></Designate></m:MetaData>`;
  const headers = { "Bundle-Name": "Paint & Co", "Bundle-Vendor": "Example Ltd" };
  const jar = sign(
    fixture("source 0xc02000", headers, { "OSGI-INF/metatype/o.xml": form }),
    "Example",
  );
  await enterLocation("Install from File or URL", jar);
  for (const fact of [
    "run with your rights",
    "Paint & Co",
    "1.0.0",
    "Example Ltd",
    "unverified: CN=Example",
  ]) {
    await ui.sees(fact);
  }
  screenshot("install");
  await ui.click("Cancel");
  await ui.lacks("run with your rights");
  await enterLocation("Install from File or URL", jar);
  await display.focuses("Install Plug-in");
  display.press("alt+i");
  await ui.sees("Provides capture source (colour), settings");
  await ui.click("Colour");
  display.press("ctrl+Return");
  const guest = await watch(t);
  await becomes(() => guest.picture(), blank(320, 200, 0xc02000));
  screenshot("plugins");

  await ui.click("Settings…");
  await ui.click("Glossy");
  display.press("shift+Tab", "ctrl+a", "1", "2", "Return");
  await ui.sees("More take longer to dry.");
  screenshot("plugin-settings");
  display.press("BackSpace", "BackSpace", "3");
  await ui.click("Apply and Close");
  await until(
    "the settings",
    () =>
      /"coats": "3"/.test(stored(workbench.data, "settings.json")) &&
      /"gloss": "true"/.test(stored(workbench.data, "settings.json")),
  );

  const rival = join(workbench.data, "plugins/rival.jar");
  const named = { "Bundle-SymbolicName": "rival", "Bundle-Name": "Rival Paint" };
  copyFileSync(fixture("source 0x00a040", named), rival);
  await ui.sees("Capture colour with:");
  // The name is on the plug-in's own row, and below that on the button that picks it.
  await ui.click("Rival Paint", 1);
  await ui.click("Switch Now");
  await becomes(() => guest.picture(), blank(320, 200, 0x00a040));
  screenshot("providers");
  await ui.click("Paint & Co", 1);
  await ui.click("Switch Now");
  await becomes(() => guest.picture(), blank(320, 200, 0xc02000));
  rmSync(rival);
  await ui.lacks("Rival Paint");

  await ui.click("Disable");
  await guest.reach("sourceEnded");
  await ui.click("Enable");
  await ui.sees("Running · 1.0.0 · Example Ltd · Signer unverified: CN=Example");
  await ui.click("Remove");
  await until(
    "the class loader to go",
    () => loadersOf(workbench.process.pid, "fixture.Activator") === 0,
  );
  await quit(workbench);
});

test("a plug-in's view is shared alone, even when covered, and keeps its place", async (t) => {
  const data = dataWith(fixture("view Broken", { "Bundle-SymbolicName": "broken" }));
  const workbench = await open(t, data);
  await ui.sees("no paint left");
  copyFileSync(fixture("view Swatch"), join(data, "plugins/swatch.jar"));
  await ui.sees("Swatch");
  screenshot("view");
  // GTK gives the view's Share icon no name. It ends the tab row, left of the Invitation tab.
  const [x, y] = await ui.locate("Invitation");
  display.run("xdotool", "mousemove", String(x - 85), y, "click", "1");
  await ui.sees("SHARING  Swatch");
  const guest = await watch(t);
  const blinks = async () => {
    for (const colour of [0x00a040, 0xc02000, 0x00a040]) {
      await until("the view's colour alone", async () => {
        const seen = await guest.picture();
        return seen.width > 400 && identical(seen, blank(seen.width, seen.height, colour));
      });
    }
  };
  await blinks();
  const cover = await Painter.open(display, photograph(900, 700, 1), "Cover");
  await blinks();
  cover.close();
  await ui.click("Preview");
  await ui.sees("What guests see");
  await blinks();
  screenshot("view-shared");

  assert.equal(
    await new Product(["plugins", "disable", "fixture"], { env: display.env, data }).exitStatus(),
    0,
  );
  await ui.sees("The shared view was closed");
  await until(
    "the class loader to go",
    () => loadersOf(workbench.process.pid, "fixture.Swatch") === 1,
  );
  display.press("ctrl+4", "ctrl+shift+s");
  await ui.sees("SHARING  Guests");
  await guest.reach("live");
  saveScreenshot(
    "view-guests",
    await until("the new picture", async () => {
      const seen = await guest.picture();
      return seen.width < 400 && seen;
    }),
  );
  await quit(workbench);

  const again = await open(t, data);
  await ui.sees("Broken");
  replaceFile(join(data, "plugins.json"), "{}");
  await ui.sees("Swatch");
  display.press("alt+w", "r", "alt+w");
  await ui.sees("Reset Layout");
  screenshot("window-menu");
  display.press("Escape");
  await quit(again);
  assert.match(stored(data, "layout.json"), /"fixture.Swatch",\s+"open": true/);
});

test("a missing plug-in is offered, a team's update is confirmed, and a relay is picked", async (t) => {
  const page = codePage(1400, 900, { seed: 1 });
  const backdrop = await Painter.open(display, page, "Backdrop");
  t.after(() => backdrop.close());
  const relay = new Product(["relay", "--json"], { env: display.env });
  t.after(() => relay.close());
  closeAfter(t, await mosquitto({ ada: "s3cr3t", guest: "welcome" }, selfSigned()));
  const settings = {
    "org.casement.room": { admit: "link", signaling: `mqtt://${ADDRESS}` },
    "org.casement.signaling.mqtt": { login: "ada:s3cr3t", "guest-login": "guest:welcome" },
  };
  const workbench = await open(t, dataWithSettings(settings));
  await ui.click("Region…");
  await ui.sees("Drag over what you want to share");
  display.run("xdotool", "mousemove", "1380", "880", "mousedown", "1", "mousemove", "1310", "500");
  screenshot("region");
  display.run("xdotool", "mouseup", "1");
  await ui.sees("This needs the plug-in MQTT Signaling");
  screenshot("plugin-needed");
  await ui.click("Install");
  const guest = await watch(t);
  await becomes(
    () => guest.picture(),
    crop(display.framebuffer.read(), { x: 1310, y: 500, width: 70, height: 380 }),
  );

  await ui.click("Plug-ins");
  await ui.click("Install");
  await ui.sees("Slides…");
  const team = teamRepository("slides", "0.0.1");
  await enterLocation("Add Repository", team);
  await ui.sees("are now listed");
  teamRepository("slides", "99.0.0", team);
  await ui.click("Check for Updates");
  await ui.sees("Plug-ins with an update: 1.");
  screenshot("update");
  await ui.click("Update");
  await display.focuses("Install Plug-in");
  await ui.sees("99.0.0, in place of");
  display.press("alt+i");
  await ui.sees("Running · 99.0.0");
  const folder = temporaryFolder();
  const slides = [1, 2].map((seed) => photograph(640, 400, seed));
  slides.forEach((slide, i) => {
    savePng(slide, join(folder, `${i}.png`));
  });
  await ui.click("Slides…");
  await display.focuses("Slides");
  await ui.click("Home");
  display.press("ctrl+l");
  await display.paste(folder);
  await ui.click("Open");
  await becomes(() => guest.picture(), slides[0]);
  await ui.click("Preview");
  await ui.click("Next");
  await becomes(() => guest.picture(), slides[1]);
  screenshot("slides");
  display.press("Page_Up");
  await becomes(() => guest.picture(), slides[0]);

  await relay.next("ready");
  display.press("alt+r", "s");
  await ui.click("Relay or team server");
  await ui.sees("Use only a relay in this region");
  await ui.clickBeside("Region:");
  await paste("mars");
  await ui.clickBeside("Address:");
  await paste(`ws://${ADDRESS}:7430`);
  await ui.click("Test");
  await ui.sees("It does not work with these settings");
  screenshot("signaling");
  await ui.click("Cancel");
  await display.focuses("Casement");
  assert.doesNotMatch(stored(workbench.data, "settings.json"), /mars/);

  display.press("alt+r", "s");
  await ui.click("Relay or team server");
  await ui.sees("Use only a relay in this region");
  await ui.clickBeside("Address:");
  await paste(`ws://${ADDRESS}:7430`);
  await ui.click("Use");
  await until("the stored choice", () => stored(workbench.data, "settings.json").includes("7430"));
  await readQrCode(display, (link) => link.includes(":7430/"));
  screenshot("relay");
  display.press("ctrl+p");
  await guest.reach("paused");
  await quit(workbench);
});
