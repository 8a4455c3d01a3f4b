import assert from "node:assert/strict";
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { Accessibility } from "../../rig/accessibility.ts";
import { codePage, photograph } from "../../rig/artwork.ts";
import { chromium, Guest } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { blank, crop, identical, savePng } from "../../rig/image.ts";
import { Painter } from "../../rig/painter.ts";
import { fixture, loadersOf, REPOSITORY, sign } from "../../rig/plugins.ts";
import { ADDRESS, temporaryFolder, until } from "../../rig/processes.ts";
import { Product } from "../../rig/product.ts";
import { becomes, keep } from "../support.ts";

const display = await Display.open({ width: 1400, height: 900, windowManager: true });
const ui = await Accessibility.open(display);
const browser = await chromium();
after(() => Promise.all([browser.close(), ui.close(), display.close()]));

const press = (...keys) => display.run("xdotool", "key", ...keys);
const inFront = (title) =>
  until(title, () => display.run("xdotool", "getactivewindow", "getwindowname").endsWith(title));
const look = (state) => keep(`workbench-${state}`, display.framebuffer.read());
const stored = (data, name) => readFileSync(join(data, name), "utf8");

function copy(text) {
  display.run("sh", "-c", 'printf %s "$0" | xclip -selection clipboard >/dev/null 2>&1', text);
  return until(
    "the clipboard",
    () => display.run("xclip", "-o", "-selection", "clipboard") === text,
  );
}

/** Typing would race with the file chooser's completion. */
async function paste(text) {
  await copy(text);
  press("ctrl+a", "ctrl+v");
}

function dataWith(...jars) {
  const data = temporaryFolder();
  writeFileSync(join(data, "settings.json"), '{"org.casement.room": {"admit": "link"}}');
  mkdirSync(join(data, "plugins"));
  jars.forEach((jar, i) => {
    copyFileSync(jar, join(data, `plugins/${i}.jar`));
  });
  return data;
}

async function open(t, data = dataWith()) {
  const workbench = new Product([], { env: ui.env, data });
  t.after(() => workbench.close());
  await ui.sees("Entire screen");
  return workbench;
}

async function quit(workbench) {
  press("ctrl+q");
  assert.equal(await workbench.exitStatus(), 0);
  assert.doesNotMatch(workbench.stderr, /Exception|!ENTRY/);
}

async function watch(t) {
  await ui.sees("SHARING");
  await copy("none");
  const link = await until("a link on the clipboard", async () => {
    await ui.click("Copy");
    return /^http.*/.exec(display.run("xclip", "-o", "-selection", "clipboard"))?.[0];
  });
  const guest = await Guest.open(browser, `${link}&view=bare`);
  t.after(() => guest.close());
  return guest;
}

async function offer(location) {
  await ui.sees("Folder…");
  await inFront("Casement");
  press("ctrl+1", "ctrl+5");
  await paste(location);
  await ui.click("Install…");
}

test("a plug-in is installed after a warning, configured, disabled and removed", async (t) => {
  const workbench = await open(t);
  await ui.click("Plug-ins");
  await ui.sees("Provides signaling backend (lan)");
  await offer("/no/such.jar");
  await ui.sees("There is nothing at /no/such.jar");
  await ui.click("OK");
  await ui.lacks("There is nothing at");
  const form = `<m:MetaData xmlns:m="http://www.osgi.org/xmlns/metatype/v1.2.0"><OCD id="o" name="Paint Box">
    <AD id="coats" name="Coats" type="Integer" default="1" min="1" max="9" description="More take longer to dry."/>
    <AD id="gloss" name="Glossy" type="Boolean" default="false"/>
    <AD id="brush" name="Brush" type="String" default="f"><Option label="Flat" value="f"/><Option label="Round" value="r"/></AD>
    </OCD><Designate pid="fixture.paint"><Object ocdref="o"/></Designate></m:MetaData>`;
  const headers = { "Bundle-Name": "Paint & Co", "Bundle-Vendor": "Example Ltd" };
  await offer(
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
  look("install");
  await ui.click("Cancel");
  await ui.click("Install…");
  await ui.click("Install");
  await ui.sees("Provides capture source (colour), settings");
  await ui.click("Colour");
  press("ctrl+Return");
  const guest = await watch(t);
  await becomes(() => guest.picture(), blank(320, 200, 0xc02000));
  look("plugins");

  press("ctrl+comma");
  await ui.click("Paint Box");
  await ui.click("Glossy");
  press("shift+Tab", "ctrl+a", "1", "2", "Return");
  await ui.sees("More take longer to dry.");
  look("plugin-settings");
  press("BackSpace", "BackSpace", "3");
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
  look("view");
  // GTK gives a toolbar's icon no name; it sits at the end of the tab row, before the next stack.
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
  look("view-shared");

  assert.equal(
    await new Product(["plugins", "disable", "fixture"], { env: display.env, data }).exitStatus(),
    0,
  );
  await ui.sees("The shared view was closed");
  await until(
    "the class loader to go",
    () => loadersOf(workbench.process.pid, "fixture.Swatch") === 1,
  );
  press("ctrl+4", "ctrl+shift+s");
  await ui.sees("SHARING  Guests");
  await guest.reach("live");
  keep(
    "view-guests",
    await until("the new picture", async () => {
      const seen = await guest.picture();
      return seen.width < 400 && seen;
    }),
  );
  await quit(workbench);

  const again = await open(t, data);
  await ui.sees("Broken");
  writeFileSync(join(data, "plugins.json"), "{}");
  await ui.sees("Swatch");
  press("alt+w", "r", "alt+w");
  await ui.sees("Reset Layout");
  look("window-menu");
  press("Escape");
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
  look("region");
  display.run("xdotool", "mouseup", "1");
  const guest = await watch(t);
  await becomes(
    () => guest.picture(),
    crop(display.framebuffer.read(), { x: 1310, y: 500, width: 70, height: 380 }),
  );

  await ui.click("Plug-ins");
  await offer(REPOSITORY);
  await ui.click("Casement MQTT Signaling");
  look("install-features");
  await ui.click("Install");
  const folder = temporaryFolder();
  const slides = [1, 2].map((seed) => photograph(640, 400, seed));
  slides.forEach((slide, i) => {
    savePng(slide, join(folder, `${i}.png`));
  });
  await ui.click("Slides…");
  await inFront("Slides");
  await ui.click("Home");
  press("ctrl+l");
  await paste(folder);
  await ui.click("Open");
  await becomes(() => guest.picture(), slides[0]);
  await ui.click("Preview");
  await ui.click("Next");
  await becomes(() => guest.picture(), slides[1]);
  look("slides");
  press("Page_Up");
  await becomes(() => guest.picture(), slides[0]);

  await relay.next("ready");
  press("alt+r", "s");
  await inFront("Signaling");
  await paste(`ws://${ADDRESS}:7430`);
  look("signaling");
  await ui.click("OK");
  await until("the stored choice", () => stored(workbench.data, "settings.json").includes("7430"));
  await until("the new invitation", () =>
    display.run("zbarimg", "--raw", "-q", look("relay")).includes(":7430/"),
  );
  press("ctrl+p");
  await guest.reach("paused");
  await quit(workbench);
});
