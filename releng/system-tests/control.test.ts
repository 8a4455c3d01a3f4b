import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, beforeEach, test } from "node:test";
import { chromium } from "../rig/browser.ts";
import { Display } from "../rig/display.ts";
import { stop, temporaryFolder, until } from "../rig/processes.ts";
import { forceSignal, saveScreenshot, share, visit } from "./support.ts";

const browser = await chromium();
const displays = [];
let display = null;
// Each test gets a display of its own. An xterm stays one cell large if it starts while Openbox is
// still handling the keyboard layout changes of the test before.
beforeEach(async () => {
  display = await Display.open({ width: 1000, height: 600, windowManager: true });
  displays.push(display);
});
after(() => Promise.all([browser, ...displays].map((part) => part.close())));
const xdotool = (...args) => display.run("xdotool", ...args);
const force = (guest, input) => forceSignal(guest, "control", input);

/** Starts an xterm that records every byte of input. With `mouse`, that includes button presses. */
async function openTerminal(t, title, left, mouse = false) {
  const file = join(temporaryFolder(), "typed");
  const script = `${mouse ? "printf '\\033[?1000h\\033[?1006h';" : ""} stty raw -echo; exec cat > "$0"`;
  const process = display.start(
    "xterm",
    "-u8",
    "-T",
    title,
    "-geometry",
    `60x20+${left}+60`,
    "-e",
    "sh",
    "-c",
    script,
    file,
  );
  t.after(() => stop(process));
  const typed = () => readFileSync(file, "utf8");
  const window = await until(
    "the terminal",
    () => typed() === "" && xdotool("search", "--onlyvisible", "--name", title),
  );
  return {
    window,
    typed,
    focus: () => xdotool("windowactivate", "--sync", window),
    gets: (text) =>
      until(
        () => `${JSON.stringify(text)}, not ${JSON.stringify(typed())}`,
        () => (text instanceof RegExp ? text.test(typed()) : typed() === text),
      ),
  };
}

async function openRoom(t, source, ...names) {
  const host = await share(t, display, source, "--admit=link");
  const guests = [];
  for (const name of names) {
    guests.push(await visit(t, browser, `${host.link}&name=${name}`, "live"));
  }
  const ask = async (guest) => {
    await guest.press("#control");
    return (await host.next("controlRequested")).participant;
  };
  const grant = async (guest) => {
    host.type(`grant ${await ask(guest)}`);
    await guest.reads("#signs", "You have control");
  };
  return { host, guests, ask, grant };
}

test("a guest types into an xterm under any layout, only while it has the grant", async (t) => {
  const shared = await openTerminal(t, "Shared", 20);
  const {
    host,
    guests: [ada, ben],
    ask,
    grant,
  } = await openRoom(t, `window:${shared.window}`, "Ada", "Ben");
  await force(ada, "key u78 0");
  host.type(`refuse ${await ask(ada)}`);
  await ada.seesToast("said no");
  host.type("grant g1");
  await host.next("error", { code: "unknownParticipant" });

  await grant(ada);
  await ben.reads("#signs", "Ada has control");
  await force(ben, "key u78 0");
  const text = "Hello, yz@{|} äÖß é Привет ελληνικά αβγδεζηθικλμνξοπρστυφχψω 山田 €";
  let expected = "";
  for (const layout of ["us", "de", "fr", "ru,us"]) {
    display.run("setxkbmap", layout);
    await ada.page.keyboard.type(`${text}\n`);
    expected += `${text}\r`;
    await shared.gets(expected);
  }
  saveScreenshot("screen-control", display.framebuffer.read());
  saveScreenshot("viewer-control", await ada.screenshot());
  // The host has just mapped a spare key to this character, and a new layout wipes that mapping.
  display.run("setxkbmap", "us");
  await ada.page.keyboard.type("山");
  expected += "山";
  await shared.gets(expected);
  xdotool("key", "Caps_Lock");
  await ada.page.keyboard.type("aBä");
  await ada.page.keyboard.down("Control");
  await ada.page.keyboard.press("c");
  await ada.page.keyboard.up("Control");
  await ada.page.keyboard.press("ArrowUp");
  expected += "aBä\x03\x1b[A";
  await shared.gets(expected);
  xdotool("key", "Caps_Lock");

  xdotool("key", "ctrl+alt+End");
  await host.next("controlEnded", { participant: "g1", reason: "revoked" });
  await ada.seesToast("no longer");
  await force(ada, "key u78 0");
  await grant(ada);
  await grant(ben);
  await host.next("controlEnded", { participant: "g1", reason: "replaced" });
  await force(ada, "key u78 0");

  await ben.page.keyboard.down("Shift");
  await ben.page.keyboard.down("KeyQ");
  await ben.page.mouse.move(...(await ben.spotOf(50, 50)));
  await ben.page.mouse.down();
  await shared.gets(`${expected}Q`);
  const held = () =>
    ["keyboard", "pointer"]
      .map((device) => display.run("xinput", "query-state", `Virtual core XTEST ${device}`))
      .join()
      .match(/=down/g)?.length ?? 0;
  await until("Shift, Q and the button", () => held() === 3);
  await ben.page.close();
  await host.next("controlEnded", { participant: "g2", reason: "disconnected" });
  await until("nothing to be held", () => held() === 0);
  xdotool("type", "z");
  await shared.gets(`${expected}Qz`);
});

test("mouse, wheel, touch and keys reach the shared window or region, and nothing beside or over it", async (t) => {
  const [shared, other] = [
    await openTerminal(t, "Shared", 20, true),
    await openTerminal(t, "Other", 300, true),
  ];
  const {
    host,
    guests: [ada],
    grant,
  } = await openRoom(t, `window:${shared.window}`, "Ada");
  await grant(ada);
  // The cell of column 4 and row 3, in a font of 6 by 13.
  const [cell, covered] = [await ada.spotOf(23, 34), await ada.spotOf(340, 100)];
  const click = (button) => `\x1b[<${button};4;3M\x1b[<${button};4;3m`;
  await ada.page.mouse.click(...cell);
  await ada.page.mouse.click(...cell, { button: "right" });
  await ada.page.mouse.wheel({ deltaY: 120 });
  await ada.page.touchscreen.tap(...cell);
  let expected = `${click(0)}${click(2)}\x1b[<65;4;3M${click(0)}`;
  await shared.gets(expected);

  other.focus();
  await ada.page.mouse.click(...covered);
  await ada.page.keyboard.type("stray");
  await ada.page.mouse.click(...cell);
  expected += click(0);
  await shared.gets(expected);
  await ada.page.keyboard.down("Alt");
  await ada.page.keyboard.press("F4");
  await ada.page.keyboard.up("Alt");
  await ada.page.keyboard.type("in");
  expected += "in";
  await shared.gets(expected);

  host.type("source region:0,0,280,400");
  await host.next("controlEnded", { reason: "sourceChanged" });
  await until("the region", async () => (await ada.picture()).width === 280);
  other.focus();
  await grant(ada);
  await ada.page.keyboard.type("stray");
  await ada.page.mouse.click(...(await ada.spotOf(100, 150)));
  await shared.gets(/in.\[<0;\d+;\d+M.\[<0;\d+;\d+m$/);
  await ada.page.keyboard.type("here");
  await shared.gets(/mhere$/);
  assert.equal(other.typed(), "");
  host.type("pause");
  await host.next("controlEnded", { reason: "sourceChanged" });
});
