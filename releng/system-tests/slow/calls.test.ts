import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { startAbly } from "../../rig/ably.ts";
import { Accessibility } from "../../rig/accessibility.ts";
import { codePage } from "../../rig/artwork.ts";
import { Display } from "../../rig/display.ts";

import { Painter } from "../../rig/painter.ts";
import { ADDRESS, temporaryFolder, until } from "../../rig/processes.ts";
import { Product } from "../../rig/product.ts";
import { mosquitto, selfSigned } from "../../rig/servers.ts";
import { SoundCard } from "../../rig/sound.ts";
import {
  closeAfter,
  installFeature,
  openWorkbench,
  saveScreenshot,
  startRelay,
  workbenchShows,
} from "../support.ts";

/** One person's computer: a display with a window to share, and a sound card. */
async function openComputer(name, seed) {
  const display = await Display.open({ width: 1400, height: 900, windowManager: true });
  const [ui, card] = [await Accessibility.open(display), await SoundCard.open()];
  const page = codePage(400, 300, { seed });
  const painter = await Painter.open(display, page, `${name} Notes`);
  after(() => {
    painter.close();
    return Promise.all([ui.close(), card.close(), display.close()]);
  });

  const screenshot = (state) => saveScreenshot(`calls-${state}`, display.framebuffer.read());
  return { name, display, ui, card, page, painter, screenshot };
}

const [ada, bob] = [await openComputer("Ada", 1), await openComputer("Bob", 2)];

async function openFor(t, { name, ui, card }, people = {}, data = temporaryFolder()) {
  writeFileSync(
    join(data, "settings.json"),
    JSON.stringify({ "org.casement.room": { name }, "org.casement.people": people }),
  );
  const workbench = await openWorkbench(t, ui, { env: { ...ui.env, ...card.env }, data });
  await ui.sees("Entire screen");
  return workbench;
}

const shows = ({ ui }, { name, page }) => workbenchShows(ui, name, page);

test("two workbenches meet on the LAN, call, present to each other, talk and hang up", async (t) => {
  const [first, second] = await Promise.all([openFor(t, ada), openFor(t, bob, { lan: true })]);
  await ada.ui.click("People");
  await ada.ui.click("Show me on this network");
  await ada.ui.click("Call");
  await bob.ui.click("Decline");
  await ada.ui.sees("Bob has declined.");
  await ada.ui.click("Call");
  await bob.ui.sees("Ada is calling");
  await bob.ui.sees(await ada.ui.read(/^\d{3} \d{3}$/));
  bob.screenshot("ringing");
  await bob.ui.answer("Accept");
  await Promise.all([ada.ui.sees("Bob has accepted"), bob.ui.sees("Waiting for Ada")]);
  await ada.ui.sees("Not sharing");
  ada.screenshot("confirming");
  await ada.ui.click("Digits Match");
  for (const each of [ada, bob]) {
    await each.ui.sees("In a room with 1 more");
    await each.ui.click(`${each.name} Notes`);
    each.display.press("ctrl+Return");
    await each.ui.sees(`SHARING  ${each.name} Notes`);
  }
  await Promise.all([shows(ada, bob), shows(bob, ada)]);

  bob.card.tone(700, "voice");
  await bob.ui.click("Microphone");
  await ada.card.plays(700);
  ada.display.press("ctrl+6");
  await ada.ui.sees("Messages go to everyone");
  ada.display.run("xdotool", "type", "Tea & cake?");
  ada.display.press("Return");
  await bob.ui.click("Chat");
  await bob.ui.sees("Tea & cake?");
  bob.screenshot("in-call");
  await bob.ui.click("Microphone");
  await ada.card.plays(0);

  await bob.ui.click("Stop");
  await ada.ui.sees("Not sharing");
  await bob.ui.click("People");
  await bob.ui.click("Call");
  await ada.ui.sees("Bob is calling");
  await ada.ui.lacks("your first call");
  await bob.ui.click("Hang Up");
  await ada.ui.sees("You missed a call from Bob.");
  assert.doesNotMatch(first.stderr + second.stderr, /Exception|!ENTRY/);
  second.process.kill("SIGKILL");
  await ada.ui.sees("Nobody else is here yet.");
});

test("a workbench joins by link, and presents once the host agrees", async (t) => {
  await Promise.all([openFor(t, ada), openFor(t, bob)]);
  await ada.ui.click("Ada Notes");
  ada.display.press("ctrl+Return");
  await ada.ui.click("Use https, so that browsers can present");
  await ada.ui.sees("Certificate SHA-256");
  await ada.ui.click("Copy");
  const link = await until("the link", () => ada.display.clipboard());
  await bob.ui.click("Join");
  await bob.display.focuses("Join a Room");
  bob.display.run("xdotool", "type", "--delay", "3", link);
  bob.display.press("Return");
  await bob.ui.sees(`their screen should show  ${await ada.ui.read(/^\d{3} \d{3}$/)}`);
  await ada.ui.click("Allow");
  await shows(bob, ada);
  await bob.ui.click("Bob Notes");
  bob.display.press("ctrl+Return");
  await ada.ui.sees("Asks to present.");
  ada.screenshot("asks");
  await ada.ui.click("Let Present");
  await shows(ada, bob);
  await ada.ui.click("Entire screen");
  await ada.ui.click("Share This Too");
  await bob.ui.sees("Ada: Entire screen");
  await ada.ui.click("Preview");
  await ada.ui.click("Stop This One");
  await bob.ui.lacks("Ada: Entire screen");
  await ada.ui.click("Remove");
  await bob.ui.sees("The host removed you from the room.");
  await bob.ui.lacks("Ada: Ada Notes");
});

for (const backend of ["relay", "broker", "stand-in for Ably"]) {
  test(`a team meets in a lobby on a ${backend}`, async (t) => {
    const { port } =
      backend === "relay" ? await startRelay(t, ada.display, "--token", "t0ken") : {};
    if (backend === "broker") {
      closeAfter(t, await mosquitto({ team: "pass", guest: "visit" }, selfSigned()));
    }
    const ably = backend.endsWith("Ably") ? closeAfter(t, await startAbly()) : undefined;
    const [lobby, feature] = {
      relay: [`ws://t0ken@${ADDRESS}:${port}`],
      broker: [`mqtt://team:pass@${ADDRESS}?guest-login=guest:visit`, "mqtt"],
    }[backend] ?? [ably.location(), "ably"];
    const folders = [temporaryFolder(), temporaryFolder()];
    for (const data of feature ? folders : []) {
      await installFeature(feature, data);
    }
    await Promise.all(
      [ada, bob].map((each, i) => openFor(t, each, { lobby, secret: "correct horse" }, folders[i])),
    );
    await ada.ui.click("People");
    await ada.ui.sees("In your team's lobby");
    await ada.ui.click("Call");
    await ada.ui.click("Digits Match");
    await bob.ui.answer("Accept");
    await bob.ui.sees("In a room with 1 more");
    await ada.ui.click("Call");
    await ada.ui.sees("Bob is busy.");
    bob.display.press("ctrl+q");
    await ada.ui.sees("Nobody else is here yet.");
    if (backend === "broker") {
      await new Product(["plugins", "remove", "org.casement.mqtt.feature"], {
        env: ada.display.env,
        data: folders[0],
      }).exitStatus();
      await ada.ui.sees("install its plug-in");
    }
  });
}
