import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { Accessibility } from "../../rig/accessibility.ts";
import { codePage } from "../../rig/artwork.ts";
import { Display } from "../../rig/display.ts";
import { crop, identical } from "../../rig/image.ts";
import { Painter } from "../../rig/painter.ts";
import { REPOSITORY } from "../../rig/plugins.ts";
import { ADDRESS, temporaryFolder, until } from "../../rig/processes.ts";
import { Product } from "../../rig/product.ts";
import { mosquitto, selfSigned } from "../../rig/servers.ts";
import { SoundCard } from "../../rig/sound.ts";
import { keep } from "../support.ts";

async function desk(name, seed) {
  const display = await Display.open({ width: 1400, height: 900, windowManager: true });
  const [ui, card] = [await Accessibility.open(display), await SoundCard.open()];
  const page = codePage(400, 300, { seed });
  const painter = await Painter.open(display, page, `${name} Notes`);
  after(() => {
    painter.close();
    return Promise.all([ui.close(), card.close(), display.close()]);
  });
  const press = (...keys) => display.run("xdotool", "key", ...keys);
  const look = (state) => keep(`calls-${state}`, display.framebuffer.read());
  return { name, display, ui, card, page, painter, press, look };
}

const [ada, bob] = [await desk("Ada", 1), await desk("Bob", 2)];

async function open(t, { name, ui, card }, people = {}, data = temporaryFolder()) {
  writeFileSync(
    join(data, "settings.json"),
    JSON.stringify({ "org.casement.room": { name }, "org.casement.people": people }),
  );
  const workbench = new Product([], { env: { ...ui.env, ...card.env }, data });
  t.after(() => workbench.close());
  await ui.sees("Entire screen");
  return workbench;
}

/** Somewhere in the middle of the view, every pixel of the page is on the screen. */
async function shows({ ui, display }, from) {
  const [x, y] = (await ui.locate(`Picture from ${from.name}`)).map(Number);
  await until(
    () => `${from.name}'s pixels in ${keep("mismatch", display.framebuffer.read())}`,
    () => {
      const screen = display.framebuffer.read();
      return [0, 1, 2, 3].some((i) =>
        identical(
          crop(screen, { x: x - 200 - (i & 1), y: y - 150 - (i >> 1), width: 400, height: 300 }),
          from.page,
        ),
      );
    },
  );
}

test("two workbenches meet on the LAN, call, present to each other, talk and hang up", async (t) => {
  const [first, second] = await Promise.all([open(t, ada), open(t, bob, { lan: true })]);
  await ada.ui.click("People");
  await ada.ui.click("Show me on this network");
  await ada.ui.click("Call");
  await bob.ui.click("Decline");
  await ada.ui.sees("Bob has declined.");
  await ada.ui.click("Call");
  await bob.ui.sees("Ada is calling");
  await bob.ui.sees(await ada.ui.read(/^\d{3} \d{3}$/));
  bob.look("ringing");
  await bob.ui.click("Accept");
  await Promise.all([ada.ui.sees("Bob has accepted"), bob.ui.sees("Waiting for Ada")]);
  await ada.ui.sees("Not sharing");
  ada.look("confirming");
  await ada.ui.click("Digits Match");
  for (const each of [ada, bob]) {
    await each.ui.sees("In a room with 1 more");
    await each.ui.click(`${each.name} Notes`);
    each.press("ctrl+Return");
    await each.ui.sees(`SHARING  ${each.name} Notes`);
  }
  await Promise.all([shows(ada, bob), shows(bob, ada)]);

  bob.card.tone(700, "mouth");
  await bob.ui.click("Microphone");
  await ada.card.plays(700);
  ada.press("ctrl+6");
  await ada.ui.sees("Messages go to everyone");
  ada.display.run("xdotool", "type", "Tea & cake?");
  ada.press("Return");
  await bob.ui.click("Chat");
  await bob.ui.sees("Tea & cake?");
  bob.look("in-call");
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
  await Promise.all([open(t, ada), open(t, bob)]);
  await ada.ui.click("Ada Notes");
  ada.press("ctrl+Return");
  await ada.ui.click("Use https, so that browsers can present");
  await ada.ui.sees("Certificate SHA-256");
  await ada.ui.click("Copy");
  const link = await until("the link", () =>
    ada.display.run("xclip", "-o", "-selection", "clipboard"),
  );
  await bob.ui.click("Join");
  await until(
    "the dialog",
    () => bob.display.run("xdotool", "getactivewindow", "getwindowname") === "Join a Room",
  );
  bob.display.run("xdotool", "type", "--delay", "3", link);
  bob.press("Return");
  await bob.ui.sees(`who should see  ${await ada.ui.read(/^\d{3} \d{3}$/)}`);
  await ada.ui.click("Allow");
  await shows(bob, ada);
  await bob.ui.click("Bob Notes");
  bob.press("ctrl+Return");
  await ada.ui.sees("Asks to present.");
  ada.look("asks");
  await ada.ui.click("Let Present");
  await shows(ada, bob);
  await ada.ui.click("Entire screen");
  await ada.ui.click("Share This Too");
  await bob.ui.sees("Ada: Entire screen");
  await ada.ui.click("Preview");
  await ada.ui.click("Stop This One");
  await bob.ui.lacks("Ada: Entire screen");
  await ada.ui.click("Remove");
  await bob.ui.sees("The host took you out of the room.");
  await bob.ui.lacks("Ada: Ada Notes");
});

for (const backend of ["relay", "broker"]) {
  test(`a team meets in a lobby on a ${backend}`, async (t) => {
    const server =
      backend === "relay"
        ? new Product(["relay", "--token", "t0ken"], { env: ada.display.env })
        : await mosquitto({ team: "pass", guest: "visit" }, selfSigned());
    t.after(() => server.close());
    const lobby =
      backend === "relay"
        ? `ws://t0ken@${ADDRESS}:7430`
        : `mqtt://team:pass@${ADDRESS}?guest-login=guest:visit`;
    const folders = [temporaryFolder(), temporaryFolder()];
    for (const data of backend === "broker" ? folders : []) {
      await new Product(["plugins", "install", REPOSITORY], {
        env: ada.display.env,
        data,
      }).exitStatus();
    }
    await Promise.all(
      [ada, bob].map((each, i) => open(t, each, { lobby, secret: "correct horse" }, folders[i])),
    );
    await ada.ui.click("People");
    await ada.ui.sees("In your team's lobby");
    await ada.ui.click("Call");
    await ada.ui.click("Digits Match");
    await bob.ui.click("Accept");
    await bob.ui.sees("In a room with 1 more");
    await ada.ui.click("Call");
    await ada.ui.sees("Bob is busy.");
    bob.press("ctrl+q");
    await ada.ui.sees("Nobody else is here yet.");
    if (backend === "broker") {
      await new Product(["plugins", "remove", "org.casement.mqtt.feature"], {
        env: ada.display.env,
        data: folders[0],
      }).exitStatus();
      await ada.ui.sees("install the MQTT plug-in");
    }
  });
}
