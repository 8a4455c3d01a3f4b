// Shares the windows of real programs on X11: gedit, Chromium and LibreOffice Impress.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { chromium } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { blank, colourAt, crop, fromPng, hasColour, identical } from "../../rig/image.ts";
import { impress } from "../../rig/impress.ts";
import { temporaryFolder, until } from "../../rig/processes.ts";
import { TwoMonitors } from "../../rig/two-monitors.ts";
import { XClient } from "../../rig/x-client.ts";
import {
  closeAfter,
  SECRET,
  saveScreenshot,
  scanForSecret,
  scanResults,
  share,
  visit,
  warns,
} from "../support.ts";

const [GREEN, BLUE, YELLOW] = [0x208040, 0x204080, 0xf0d020];
const browser = await chromium();
after(() => browser.close());

/** What a presenter does on a display, and where the windows are. */
function desk(display) {
  const xdotool = (...args) => display.run("xdotool", ...args.map(String));
  const find = (title) =>
    until(`the window ${title}`, () => Number(xdotool("search", "--onlyvisible", "--name", title)));
  /** A window's area on the screen, without its shadow. */
  const areaOf = (window) => {
    const { x, y, width, height } = display.areaOf(window);
    const extents = display.run("xprop", "-id", String(window), "_GTK_FRAME_EXTENTS");
    const [left, right, top, bottom] = extents.match(/\d+/g)?.map(Number) ?? [0, 0, 0, 0];
    const size = { width: width - left - right, height: height - top - bottom };
    return { x: x + left, y: y + top, ...size, shadow: left };
  };
  return { xdotool, find, areaOf };
}

/** Starts a host, and a guest whose every update is scanned for the secret colour. */
async function watch(t, display, source, view = "&view=bare") {
  const host = await share(t, display, source, "--admit=link");
  const guest = await visit(t, browser, host.link + view, "live", scanForSecret);
  let last = blank(1, 1);
  const sees = (what, check) =>
    until(
      () => `${what} in ${saveScreenshot("mismatch", last)}`,
      async () => {
        last = await guest.picture();
        return (await check(last)) && last;
      },
    );
  const sawNoSecret = async () => assert.equal((await scanResults(guest)).leaks, 0);
  return { host, guest, sees, sawNoSecret };
}

const middle = (image) => colourAt(image, [image.width >> 1, image.height >> 1]);

test("gedit comes without its shadow, with its own menus and dialogs, and with no impostor", async (t) => {
  const display = await Display.open({ width: 1400, height: 900, windowManager: true });
  const x = closeAfter(t, await XClient.connect(display.number));
  closeAfter(t, display);
  const { xdotool, find, areaOf } = desk(display);
  // GTK draws a shadow only for a compositor, and a window manager that says it allows for one.
  display.start("xcompmgr");
  await x.appendProperty(0, "_NET_SUPPORTED", "ATOM", await x.atom("_GTK_FRAME_EXTENTS"));
  await until("the compositor", async () => await x.selectionOwner("_NET_WM_CM_S0"));
  const home = temporaryFolder();
  const file = join(home, "minutes.txt");
  writeFileSync(file, "Agenda\n");
  const env = [`HOME=${home}`, "GSETTINGS_BACKEND=memory", "NO_AT_BRIDGE=1"];
  const gedit = display.start("env", ...env, "gedit", "--standalone", file);
  const editor = await find("minutes.txt");
  xdotool("windowsize", "--sync", editor, 700, 480, "windowmove", "--sync", editor, 60, 60);
  const terminal = "casement share --source window:title=MINUTES";
  const secret = x.upload(blank(8, 8, SECRET));
  x.createWindow({ x: 1200, y: 700, width: 150, height: 100 }, secret, terminal);
  await x.sync();
  await find("casement share");
  xdotool("windowactivate", "--sync", editor);

  const { host, guest, sees, sawNoSecret } = await watch(
    t,
    display,
    "window:title=MINUTES",
    "&name=Ada",
  );
  await host.next("trackPublished", { source: `window:${editor}` });
  const area = areaOf(editor);
  assert.ok(area.shadow > 10, "gedit has no shadow");
  /** Whether the picture has the screen's pixels in this part of the screen. */
  const matches = (picture, part, origin = area) =>
    identical(
      crop(picture, { ...part, x: part.x - origin.x, y: part.y - origin.y }),
      crop(display.framebuffer.read(), part),
    );
  // Rounded corners show the desktop on the screen, and black in the picture.
  const body = (of) => ({ ...of, y: of.y + 12, height: of.height - 24 });
  const isPlain = (picture) =>
    picture.width === area.width && picture.height === area.height && matches(picture, body(area));
  await sees("the editor alone", isPlain);

  // A dialog, a menu and a bar, each of which claims to be gedit's.
  const impostors = [];
  for (const [i, title] of ["Impostor", undefined, undefined].entries()) {
    const id = x.createUnmapped({ x: 150 + 90 * i, y: 200, width: 80, height: 60 }, secret, title);
    await x.appendProperty(id, "_NET_WM_PID", "CARDINAL", gedit.pid);
    if (i < 2) {
      await x.appendProperty(id, "WM_TRANSIENT_FOR", "WINDOW", editor);
    }
    x.mapWindow(id);
    impostors.push(id);
  }
  await x.sync();
  await display.focuses("Impostor");
  xdotool("windowactivate", "--sync", editor);

  await guest.press("#control");
  host.type(`grant ${(await host.next("controlRequested")).participant}`);
  await guest.reads("#signs", "You have control");
  const click = async (left, top, button = "left") =>
    guest.page.mouse.click(...(await guest.spotOf(left, top)), { button });
  const corner = [area.width - 40, area.height - 80];
  await click(...corner, "right");
  const beyond = { x: area.x + area.width, y: area.y + corner[1] + 12, width: 60, height: 100 };
  const withMenu = await sees(
    "a menu that reaches past the edge",
    (picture) => picture.width > area.width + 60 && matches(picture, beyond),
  );
  saveScreenshot("program-gedit-menu", withMenu);
  await sawNoSecret();
  const spot = [area.width + 30, corner[1] + 40];
  await guest.page.mouse.move(...(await guest.spotOf(...spot)));
  await until("the pointer on the menu", async () => {
    const [, left, top] = /x:(\d+) y:(\d+)/.exec(xdotool("getmouselocation"));
    return Math.hypot(left - area.x - spot[0], top - area.y - spot[1]) < 3;
  });
  await guest.page.keyboard.press("Escape");
  await sees("no menu", (picture) => picture.width === area.width);
  for (const id of impostors) {
    x.destroyWindow(id);
  }
  await x.sync();

  // The guest saves a copy through a dialog that is larger than the editor.
  xdotool("windowactivate", "--sync", editor, "key", "ctrl+shift+s");
  const dialog = await find("Save As");
  const origin = () => ({
    x: Math.min(area.x, areaOf(dialog).x),
    y: Math.min(area.y, areaOf(dialog).y),
  });
  const inner = () => {
    const { x: left, y: top, width, height } = areaOf(dialog);
    return { x: left + 12, y: top + 12, width: width - 24, height: height - 24 };
  };
  const showsDialog = (picture) => matches(picture, inner(), origin());
  saveScreenshot("program-gedit-dialog", await sees("the dialog", showsDialog));
  host.type(`mask window:${dialog}`);
  await sees("a black dialog", (picture) => {
    const part = { ...inner(), x: inner().x - origin().x, y: inner().y - origin().y };
    return identical(crop(picture, part), blank(part.width, part.height));
  });
  host.type("unmask all");
  await sees("the dialog again", showsDialog);
  await guest.page.keyboard.type("copy\n");
  await until("the copy", () => readFileSync(join(home, "copy.txt"), "utf8") === "Agenda\n");
  host.type("revoke");
  await host.next("controlEnded");

  await sees("no dialog", (picture) => picture.width === area.width);
  host.type("mask 100,150,50,40");
  await sees("the mask, in the cropped picture's pixels", (picture) =>
    [99, 100, 149, 150].every((left, i) => (colourAt(picture, [left, 170]) === 0) === i % 3 > 0),
  );
  host.type("unmask all");
  const maximise = [area.x + area.width - 63, area.y + 24];
  xdotool("mousemove", ...maximise, "click", 1);
  await sees("all of the maximised window", (picture) => picture.width === 1400);
  await sawNoSecret();
});

test("Chromium's menus go with their own window, and a page's pop-up is not followed", async (t) => {
  const display = await Display.open({ width: 1000, height: 700, windowManager: true });
  const flags = ["--disable-popup-blocking", "--window-size=600,500", "--window-position=20,20"];
  const presenter = closeAfter(t, await chromium({ env: display.env, flags }));
  closeAfter(t, display);
  const { xdotool, find, areaOf } = desk(display);
  const hex = (colour) => `#${colour.toString(16)}`;
  const fill = (page, title, colour, menu) =>
    page.setContent(`<title>${title}</title><body style="background:${hex(colour)}">
      <select style="width:300px">${`<option style="background:${hex(menu)}">${title}`.repeat(4)}`);
  const onScreen = (colour) => hasColour(display.framebuffer.read(), colour);
  const [first] = await presenter.pages();
  await fill(first, "Slides one", GREEN, YELLOW);
  const one = await find("Slides one");
  const second = await presenter.newPage({ type: "window" });
  await fill(second, "Slides two", BLUE, SECRET);
  const two = await find("Slides two");
  xdotool("windowmove", "--sync", two, 60, 60);

  const { host, sees, sawNoSecret } = await watch(t, display, `window:${one}`);
  host.type("source window:title=slides");
  const { message } = await host.next("error", { code: "sourceUnavailable" });
  assert.match(message, new RegExp(`^2 windows .*window:${one} "Slides one - Chromium"`));
  host.type("source program:title=no such title");
  assert.match((await host.next("error")).message, /No window .* "no such title" in its title/);

  const openList = async (window, page, colour) => {
    xdotool("windowactivate", "--sync", window);
    await page.click("select");
    await until("the list", () => onScreen(colour));
  };
  await openList(two, second, SECRET);
  // The guest has had the frames with that list open, once it sees a later change.
  await fill(first, "Slides one", GREEN + 1, YELLOW);
  await sees("the covered window", (picture) => middle(picture) === GREEN + 1);
  display.press("Escape");
  await until("the list to close", () => !onScreen(SECRET));
  await openList(one, first, YELLOW);
  await sees("its own list", (picture) => hasColour(picture, YELLOW));
  display.press("Escape");
  await sees("no list", (picture) => !hasColour(picture, YELLOW));

  // The file dialog comes through another connection to the X server.
  display.press("ctrl+o");
  const dialog = await find("Open File");
  await sees(
    "the file dialog",
    (picture) => picture.width >= areaOf(dialog).width && !hasColour(picture, GREEN + 1),
  );
  xdotool("windowactivate", "--sync", dialog, "key", "Escape");
  await sees("no dialog", (picture) => picture.width === areaOf(one).width);

  await host.execute("source program:title=Slides one");
  await first.evaluate((colour) => {
    const notes = open("", "", "width=400,height=300");
    notes.document.write(`<title>Muistiinpanot</title><body style="background:${colour}">`);
  }, hex(SECRET));
  await display.focuses("Muistiinpanot - Chromium");
  await warns(host, /may hold speaker notes/);
  xdotool("windowactivate", "--sync", two);
  await sees("the second window", (picture) => middle(picture) === BLUE);
  xdotool("windowactivate", "--sync", await find("Muistiinpanot"));
  await first.close();
  await fill(second, "Slides two", BLUE + 1, SECRET);
  await sees("the window that is left", (picture) => middle(picture) === BLUE + 1);
  await sawNoSecret();
  await presenter.close();
  assert.match((await host.next("error", { code: "sourceEnded" })).message, /no window left/);
});

test("guests follow Impress to its slide show and back, and never see its console", async (t) => {
  const { display } = await TwoMonitors.open(true);
  closeAfter(t, display);
  const { xdotool, find, areaOf } = desk(display);
  // Only the console shows the second slide, as the one to come.
  display.start(...impress([GREEN, SECRET]));
  const editor = await find("talk.fodp");
  const { host, sees, sawNoSecret } = await watch(t, display, `program:${editor}`);
  const isEditor = (picture) => picture.height < 600 && hasColour(picture, GREEN);
  const isShow = (picture) => picture.height === 600 && colourAt(picture, [5, 300]) === GREEN;
  const plain = await sees("the editor", isEditor);

  xdotool("windowactivate", "--sync", editor, "key", "alt+f");
  const menu = { x: 10, y: 200, width: 150, height: 200 };
  const withMenu = await sees("the File menu", async (picture) => {
    const { x, y } = areaOf(editor);
    const shown = crop(await screen(), { ...menu, x: x + menu.x, y: y + menu.y });
    return identical(crop(picture, menu), shown) && !identical(shown, crop(plain, menu));
  });
  saveScreenshot("program-impress-menu", withMenu);
  display.press("Escape", "Escape");

  async function screen() {
    const file = join(temporaryFolder(), "screen.png");
    display.run("import", "-window", "root", file);
    return fromPng(readFileSync(file));
  }
  const consoleAt = (x) =>
    until("the console", async () =>
      hasColour(crop(await screen(), { x, y: 0, width: 800, height: 600 }), SECRET),
    );
  display.press("F5");
  await consoleAt(0);
  saveScreenshot("program-impress-show", await sees("the slide show", isShow));
  await warns(host, /may hold speaker notes/);

  // The console's button that swaps the displays.
  xdotool("mousemove", 651, 555, "click", 1);
  await consoleAt(800);
  await sees("the slide show", isShow);
  // Sharing starts anew while the console covers the editor.
  await host.execute("source region:0,0,64,64");
  await sees("the region", (picture) => picture.width === 64);
  await host.execute(`source program:${editor}`);
  await sees("the slide show", isShow);

  display.press("Escape");
  await sees("the editor", isEditor);
  await sawNoSecret();
});
