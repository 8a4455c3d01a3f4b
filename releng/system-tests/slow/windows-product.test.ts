// The Windows packages under Wine: how they start, print and end. windows.test.ts has capture and input.
import assert from "node:assert/strict";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { codePage } from "../../rig/artwork.ts";
import { Display } from "../../rig/display.ts";
import { colourAt, crop, hasColour } from "../../rig/image.ts";
import { Painter } from "../../rig/painter.ts";
import { savePdf } from "../../rig/pdf.ts";
import { temporaryFolder, until } from "../../rig/processes.ts";
import { Product } from "../../rig/product.ts";
import { WindowsUi } from "../../rig/windows-ui.ts";
import { GDI_ONLY, unpackZip, Wine, windowsPath } from "../../rig/wine.ts";
import { BAR } from "../bar.ts";
import {
  becomes,
  closeAfter,
  dataWithSettings,
  eventuallyEquals,
  joinRoom,
  readQrCode,
  refuses,
  saveScreenshot,
  share,
} from "../support.ts";

/** A new folder with a name that no one ANSI code page can hold, and that cmd could misread. */
function awkwardFolder() {
  const folder = join(temporaryFolder(), "Zoë 日本 (x86)");
  mkdirSync(folder);
  return folder;
}

const plain = unpackZip("windows-x86_64.zip", awkwardFolder());
const withJava = unpackZip("windows-x86_64-with-java.zip", awkwardFolder());
const WORKBENCH = join(withJava, "Casement Workbench.exe");
const NO_JAVA = { JAVA_HOME: undefined };

async function openWindows(t, home, options) {
  const display = await Display.open({ windowManager: true, ...options });
  const wine = await Wine.open(display, home);
  t.after(async () => {
    await wine.close();
    await display.close();
  });
  return { display, wine };
}

const librariesIn = (folder) => readdirSync(folder).filter((name) => name.includes(".dll"));
const middleOf = ({ x, y, width, height }) => [x + (width >> 1), y + (height >> 1)];
const inset = ({ x, y, width, height }, by) => ({
  x: x + by,
  y: y + by,
  width: width - 2 * by,
  height: height - 2 * by,
});
const isBlack = ({ pixels }) => pixels.every((pixel) => (pixel & 0xffffff) === 0);

test("casement.cmd of the plain zip speaks only JSON in UTF-8 to a pipe, and refuses as the script does", async (t) => {
  const { display, wine } = await openWindows(t, plain);
  const data = awkwardFolder();
  const host = await share(t, { ...wine.launch(), data }, "screen", "--admit=link");
  const guest = await joinRoom(t, display, host.link);
  await guest.next("trackSubscribed");
  await guest.snapshot("host.t1");
  host.type("say Grüße 日本");
  await guest.next("message", { text: "Grüße 日本" });
  guest.type("say Ωμέγα");
  await host.next("message", { text: "Ωμέγα" });
  savePdf([0x00a040], join(data, "Talk.pdf"), "Hello");
  host.type(`install slides\nsource slides:${windowsPath(join(data, "Talk.pdf"))}`);
  await until("the page", async () => hasColour(await guest.snapshot("host.t1"), 0x00a040));
  host.type("quit");
  assert.equal(await host.exitStatus(), 0, host.stderr);
  assert.equal(host.events.length, host.lines.length);
  assert.equal(host.events.at(-1).event, "disconnected");
  assert.ok(existsSync(join(data, "identity.json")));

  await refuses(new Product(["sources"], { ...wine.launch(), data: "C:\\c#" }), 1, /with # in/);
  const script = windowsPath(join(plain, "casement.cmd"));
  const command = ["wine", script];
  await refuses(
    new Product([], { env: { ...wine.env, ...NO_JAVA }, command }),
    1,
    /Java was not found/,
  );
});

test("in a console, the zip with Java prints and reads any script, hides its window, and leaves no DLL", async (t) => {
  const { display, wine } = await openWindows(t, withJava);
  Object.assign(wine.env, NO_JAVA);
  const temp = join(wine.profile, "Temp");
  const abandoned = join(temp, "webrtc-java-windows-x86_641.dll");
  writeFileSync(abandoned, "");
  utimesSync(abandoned, 0, 0);
  display.run("xsetroot", "-solid", "#208040");
  display.run("setxkbmap", "de");
  const enter = (line) => {
    display.run("xdotool", "type", line);
    display.press("Return");
  };

  const script = ["cmd", "/c", "casement.cmd", "share", "--source=screen", "--admit=link"];
  const ui = closeAfter(t, new WindowsUi(wine, script));
  await ui.printed(/This terminal shows the invitation/);
  await ui.printed(/█▀▀▀▀▀█|█ ▄▄▄▄▄ █/);
  const [, link] = await ui.printed(/Link: +(http\S+)/);
  const guest = await joinRoom(t, display, link);
  guest.type("say Ωμέγα");
  await ui.printed(/Ωμέγα/);
  const window = ui.controls().find(({ type }) => type === "WineConsoleClass");
  const inside = inset(window, 40);
  display.run("xdotool", "mousemove", ...middleOf(window).map(String), "click", "1");
  await guest.next("trackSubscribed");
  assert.ok(!isBlack(crop(display.framebuffer.read(), inside)));
  const seen = await guest.snapshot("host.t1");
  assert.ok(isBlack(crop(seen, inside)), saveScreenshot("windows-console", seen));
  assert.equal(colourAt(seen, [1279, 719]), 0x208040);

  enter("say Grüße");
  await ui.printed(/say Grüße/);
  await guest.next("message", { text: "Grüße" });
  const { before, now } = ui.codePages();
  assert.deepEqual(now, before);
  assert.ok(existsSync(join(wine.profile, "AppData/Roaming/Casement/identity.json")));
  assert.ok(librariesIn(temp).length > 0);
  enter("quit");
  await eventuallyEquals(() => librariesIn(temp), []);
});

test("the .exe opens the workbench with no console, and at 150% it picks a region and hides the invitation", async (t) => {
  const { display, wine } = await openWindows(t, withJava, { width: 1920, height: 1200 });
  const program = readFileSync(WORKBENCH);
  const WINDOWS_GUI = 2;
  assert.equal(program.readUInt16LE(program.readUInt32LE(0x3c) + 92), WINDOWS_GUI);
  assert.ok(existsSync(join(withJava, "runtime/legal/java.base/LICENSE")));
  wine.run(
    "reg",
    "add",
    "HKCU\\Control Panel\\Desktop",
    "/v",
    "LogPixels",
    "/t",
    "REG_DWORD",
    "/d",
    "144",
    "/f",
  );
  Object.assign(wine.env, NO_JAVA);
  const editor = await Painter.open(display, codePage(1920, 1200, { seed: 2 }), "Editor");
  t.after(() => editor.close());
  const data = dataWithSettings({ "org.casement.room": { admit: "link" } });
  // The .exe does not read CASEMENT_JAVA_OPTS.
  const env = { ...wine.env, JAVA_TOOL_OPTIONS: GDI_ONLY };
  const doubleClick = () =>
    wine.start([windowsPath(WORKBENCH), `--data=${windowsPath(data)}`], { env });
  const ui = closeAfter(t, new WindowsUi(wine));
  const click = (control) =>
    display.run("xdotool", "mousemove", ...middleOf(control).map(String), "click", "1");
  // The first button with no text is the tile of the entire screen.
  const screenTile = () => ui.controls().find(({ type, text }) => type === "Button" && !text);
  doubleClick();

  await until("the sources", screenTile);
  await display.focuses("Casement");
  const toolbars = () => ui.controls().filter(({ type }) => type === "ToolbarWindow32");
  await eventuallyEquals(() => [...new Set(toolbars().map(({ text }) => text))], ["1"]);
  click(await ui.find(/^Region…$/));
  const HINT_COLOUR = 0x2563c9;
  const top = { x: 900, y: 40, width: 100, height: 10 };
  await until("the picker", () => hasColour(crop(display.framebuffer.read(), top), HINT_COLOUR));
  // At 150%, every third pixel is the corner of a point. The workbench does not reach this far.
  const region = { x: 1830, y: 300, width: 75, height: 450 };
  await ui.find(/^Drag over/);
  const isPicked = () => !ui.controls().some(({ text }) => text.startsWith("Drag over"));
  // Under Wine and Openbox, the first drag on a new window sometimes never reaches it.
  await until("the picker to take a drag", () => {
    display.run(
      "xdotool",
      "mousemove",
      "1905",
      "750",
      "mousedown",
      "1",
      "mousemove",
      "1830",
      "300",
    );
    saveScreenshot("windows-region", display.framebuffer.read());
    display.run("xdotool", "mouseup", "1");
    return until("the picker to close", isPicked, 10_000);
  });
  const guest = await joinRoom(t, display, await readQrCode(display));
  await guest.next("trackSubscribed");
  await becomes(() => guest.snapshot("host.t1"), crop(display.framebuffer.read(), region));
  await until(
    "the outline",
    () => colourAt(display.framebuffer.read(), [1827, 500]) === BAR.outline,
  );
  saveScreenshot("windows-workbench", display.framebuffer.read());

  click(screenTile());
  display.press("ctrl+Return");
  const link = await ui.find(/^Copy/);
  const seen = await until("the whole screen", async () => {
    const picture = await guest.snapshot("host.t1");
    return picture.width === 1920 && picture;
  });
  assert.ok(isBlack(crop(seen, link)), saveScreenshot("windows-invitation", seen));
  assert.ok(!isBlack(crop(seen, await ui.find(/^Region…$/))));

  // Wine cannot leave a window out of captures, so the bar is masked as on older Windows.
  const bar = await ui.find(/^Casement bar$/);
  // Wine can leave the focus only with one of its own windows.
  wine.start(["notepad"]);
  await display.focuses("Notepad");
  const onScreen = (colour) => hasColour(crop(display.framebuffer.read(), bar), colour);
  await until("the bar on top", () => onScreen(BAR.row));
  const card = { ...bar, y: bar.y + bar.height + 4, height: 20 };
  // A message stays only for some seconds, so each try sends another.
  await until("a message on the screen, and black in its place in the picture", async () => {
    guest.type("say Is this on?");
    const picture = await guest.snapshot("host.t1");
    return (
      hasColour(crop(display.framebuffer.read(), card), BAR.card) && isBlack(crop(picture, card))
    );
  });
  saveScreenshot("windows-bar", display.framebuffer.read());
  click({ ...bar, x: bar.x + bar.width - bar.height, width: bar.height });
  await until(
    "the bar to fold",
    async () => (await ui.find(/^Casement bar$/)).width < bar.width / 2,
  );
  await display.focuses("Notepad");

  doubleClick();
  await ui.find(/^Casement is already open/);
});
