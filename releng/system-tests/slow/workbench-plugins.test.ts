import assert from "node:assert/strict";
import { copyFileSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { Accessibility } from "../../rig/accessibility.ts";
import { codePage, photograph } from "../../rig/artwork.ts";
import { chromium } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { blank, crop, identical, savePng } from "../../rig/image.ts";
import { Painter } from "../../rig/painter.ts";
import { fixture, loadersOf, REPOSITORY, sign } from "../../rig/plugins.ts";
import { ADDRESS, replaceFile, temporaryFolder, until } from "../../rig/processes.ts";
import { Product } from "../../rig/product.ts";
import {
  becomes,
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

async function startInstall(location) {
  await ui.sees("Folder…");
  await display.focuses("Casement");
  display.press("ctrl+1", "ctrl+5");
  await display.paste(location);
  await ui.click("Install…");
}

test("a plug-in is installed after a warning, configured, disabled and removed", async (t) => {
  const workbench = await open(t);
  await ui.click("Plug-ins");
  await ui.sees("Provides signaling backend (lan)");
  await startInstall("/no/such.jar");
  await ui.sees("There is nothing at /no/such.jar");
  await ui.click("OK");
  await ui.lacks("There is nothing at");
  const form = `<m:MetaData xmlns:m="http://www.osgi.org/xmlns/metatype/v1.2.0"><OCD id="o" name="Paint Box">
    <AD id="coats" name="Coats" type="Integer" default="1" min="1" max="9" description="More take longer to dry."/>
    <AD id="gloss" name="Glossy" type="Boolean" default="false"/>
    <AD id="brush" name="Brush" type="String" default="f"><Option label="Flat" value="f"/><Option label="Round" value="r"/></AD>
    </OCD><Designate pid="fixture.paint"><Object ocdref="o"/></Designate></m:MetaData>`;
  const headers = { "Bundle-Name": "Paint & Co", "Bundle-Vendor": "Example Ltd" };
  await startInstall(
    sign(fixture("source 0xc02000", headers, { "OSGI-INF/metatype/o.xml": form }), "Example"),
  );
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
  await ui.click("Install…");
  await ui.click("Install");
  await ui.sees("Provides capture source (colour), settings");
  await ui.click("Colour");
  display.press("ctrl+Return");
  const guest = await watch(t);
  await becomes(() => guest.picture(), blank(320, 200, 0xc02000));
  screenshot("plugins");

  display.press("ctrl+comma");
  await ui.click("Paint Box");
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

  await ui.click("Disable");
  await guest.reach("sourceEnded");
  await ui.click("Enable");
  await ui.sees("Running");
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

test("a region is dragged out, slides are turned, and signaling is switched", async (t) => {
  const page = codePage(1400, 900, { seed: 1 });
  const backdrop = await Painter.open(display, page, "Backdrop");
  t.after(() => backdrop.close());
  const relay = new Product(["relay", "--json"], { env: display.env });
  t.after(() => relay.close());
  const workbench = await open(t);
  await ui.click("Region…");
  await ui.sees("Drag over what you want to share");
  display.run("xdotool", "mousemove", "1380", "880", "mousedown", "1", "mousemove", "1310", "500");
  screenshot("region");
  display.run("xdotool", "mouseup", "1");
  const guest = await watch(t);
  await becomes(
    () => guest.picture(),
    crop(display.framebuffer.read(), { x: 1310, y: 500, width: 70, height: 380 }),
  );

  await ui.click("Plug-ins");
  await startInstall(REPOSITORY);
  await ui.click("Casement MQTT Signaling");
  screenshot("install-features");
  await ui.click("Install");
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
  await display.focuses("Signaling");
  await display.paste(`ws://${ADDRESS}:7430`);
  screenshot("signaling");
  await ui.click("OK");
  await until("the stored choice", () => stored(workbench.data, "settings.json").includes("7430"));
  await readQrCode(display, (link) => link.includes(":7430/"));
  screenshot("relay");
  display.press("ctrl+p");
  await guest.reach("paused");
  await quit(workbench);
});
