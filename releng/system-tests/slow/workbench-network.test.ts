import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { Accessibility } from "../../rig/accessibility.ts";
import { codePage } from "../../rig/artwork.ts";
import { Display } from "../../rig/display.ts";
import { Painter } from "../../rig/painter.ts";
import { ADDRESS, temporaryFolder, until } from "../../rig/processes.ts";
import { productIn, productWithout } from "../../rig/product.ts";
import { FAULTS, resolving, Site } from "../../rig/site.ts";
import { joinRoom, openWorkbench, readQrCode, saveScreenshot, startRelay } from "../support.ts";

const display = await Display.open({ width: 1400, height: 900, windowManager: true });
const ui = await Accessibility.open(display);
const painter = await Painter.open(display, codePage(900, 560, { seed: 1 }), "Editor");
const site = await Site.open();
after(() => {
  painter.close();
  return Promise.all([ui.close(), display.close(), site.close()]);
});

const screenshot = (state) => saveScreenshot(`workbench-${state}`, display.framebuffer.read());

async function shareWithBen(t, command) {
  const workbench = await openWorkbench(t, ui, { command });
  await ui.click("Editor");
  await ui.click("Share");
  await ui.sees("SHARING  Editor");
  const link = await readQrCode(display);
  const launch = { env: display.env, command: productIn(site.enter) };
  const [guest] = await Promise.all([joinRoom(t, launch, link, "--name=Ben"), ui.click("Allow")]);
  await guest.next("trackSubscribed");
  await guest.snapshot("host.t1");
  return workbench;
}

test("the workbench shows bars, charts and advice, exports them, and has a doctor", async (t) => {
  const workbench = await shareWithBen(t);
  await ui.sees("Network of Ben: excellent");
  await ui.click("Network Quality");
  await ui.sees("The network is not holding anything back.");
  await ui.sees("Sending pictures · direct · exact lane");
  site.impair(FAULTS.loss(10));
  t.after(() => site.restore());
  await ui.sees("The connection between you and Ben is losing packets");
  await ui.read(/^Network of Ben: (below average|bad)/);
  await ui.read(/^Loss: [1-9]/);
  screenshot("network");

  site.impair(FAULTS.blackout);
  await ui.sees("Network of Ben: reconnecting");
  await ui.sees("Ben is reconnecting.");
  screenshot("reconnecting");
  site.restore();
  await ui.sees("Ben is back.");

  const file = join(temporaryFolder(), "quality.csv");
  await ui.click("Export CSV…");
  await ui.sees("Export network quality");
  await display.focuses("Export network quality");
  await display.paste(file);
  await ui.click("Save");
  await until("Ben's loss in the file", () =>
    /,g1,Ben,[12],loss,receive_video,[12],direct,exact,/.test(readFileSync(file, "utf8")),
  );

  await ui.click("Help");
  await ui.click("Check This Computer…");
  await ui.sees("All checks have run.");
  await ui.sees("UDP works on this computer.");
  screenshot("doctor");
  await ui.click("Close");
  assert.doesNotMatch(workbench.stderr, /Exception|^(WARN|ERROR)|!ENTRY/m);
});

test("one paste moves the room to a team's server, and the invitation says who can reach it", async (t) => {
  const command = productIn(resolving("share.example.org"));
  const workbench = await shareWithBen(t, command);
  const { port } = await startRelay(t, display, "--turn", "--token", "s3cr3t");
  const stored = () => readFileSync(join(workbench.data, "settings.json"), "utf8");
  const paste = async (text, outcome) => {
    await ui.click("Team Server…");
    await display.focuses("Team Server");
    await display.paste(text);
    await ui.click("Test and Use");
    await ui.sees(outcome);
  };
  const close = async () => {
    await ui.click("Close");
    await display.focuses("Casement");
  };
  await ui.sees("This link works on this network only.");
  screenshot("reach-network");

  await paste(`ws://wrong@share.example.org:${port}`, "nothing has changed");
  await ui.sees("does not accept the token");
  await close();

  const line = `ws://s3cr3t@share.example.org:${port}`;
  await paste(`casement share --signaling ${line}`, "The server works.");
  await ui.sees(`turn:${ADDRESS}:3478 relays.`);
  screenshot("team-server");
  await close();
  await ui.sees("This link works from anywhere.");
  await readQrCode(display, (link) => link.startsWith(`http://share.example.org:${port}/#v=1x`));
  screenshot("reach-anywhere");
  assert.ok(stored().includes(`"${line}"`));

  await ui.click("Team Server…");
  await ui.sees(`Casement uses ws://share.example.org:${port}.`);
  assert.doesNotMatch((await ui.texts()).join(), /s3cr3t/);
  await ui.click("Show the line, with its token");
  await until("the line", async () => (await ui.texts()).includes(line));
  await ui.click("Use No Server");
  await ui.sees("No server is used now.");
  await close();
  await ui.sees("This link works on this network only.");
  assert.doesNotMatch(stored() + workbench.stderr, /s3cr3t|Exception|^(WARN|ERROR)|!ENTRY/m);
});

test("the workbench shares without the quality.ui bundle", async (t) => {
  const workbench = await shareWithBen(t, productWithout("org.casement.quality.ui"));
  await ui.sees("1 watching");
  await ui.lacks("Network");
  assert.doesNotMatch(workbench.stderr, /Exception|^(WARN|ERROR)|!ENTRY/m);
});
