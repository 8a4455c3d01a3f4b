// Joins the first release to this build, both ways. releng/lib/release.sh builds that release.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { Accessibility } from "../../rig/accessibility.ts";
import { codePage } from "../../rig/artwork.ts";
import { Display } from "../../rig/display.ts";
import { blank } from "../../rig/image.ts";
import { Painter } from "../../rig/painter.ts";
import { ADDRESS, stop, temporaryFolder, until } from "../../rig/processes.ts";
import {
  admit,
  becomes,
  closeAfter,
  dataWithSettings,
  joinRoom,
  openPresentingBrowser,
  openWorkbench,
  resembles,
  share,
  startRelay,
  visit,
  workbenchShows,
} from "../support.ts";

const SCRIPTS = { old: process.env.CASEMENT_FIRST_RELEASE, new: process.env.CASEMENT };
assert.ok(SCRIPTS.old, "Run this through releng/test, which builds the first release.");
const skip =
  SCRIPTS.old === "no-history" &&
  "this copy has no git history to build the first release from; use a full clone";

const RELAY_PORT = "7430";
const displays = [];
after(() => Promise.all(displays.map((display) => display.close())));
const page = (seed) => codePage(400, 300, { seed });

/** Opens a display with one window, and says how to start each version of the product there. */
async function openDesktop(options = { width: 900, height: 700 }) {
  // The pointer starts in the middle of the display, where it is outside the shared window.
  const display = await Display.open(options);
  const painter = await Painter.open(display, page(0), "Notes");
  // A display stays until the file ends, so that the products on it end first.
  displays.push(display);
  const launch = (version) => ({ env: display.env, command: [SCRIPTS[version]] });
  return { display, painter, launch, source: `window:${painter.window}` };
}

function assertNoErrors(...products) {
  for (const { stderr, events } of products) {
    assert.doesNotMatch(stderr, /Exception|!ENTRY/);
    assert.deepEqual(
      events.filter(({ event }) => event === "error"),
      [],
    );
  }
}

/** The guest takes control and types. One end is of version 1, so no key may stay down. */
async function checkControl(host, guest, { display, painter }) {
  const log = join(temporaryFolder(), "keys");
  const script = 'exec stdbuf -oL xev -id "$0" -event keyboard > "$1"';
  const xev = display.start("sh", "-c", script, String(painter.window), log);
  display.run("xdotool", "windowfocus", String(painter.window));
  await guest.reach("live");
  await guest.press("#control");
  host.type(`grant ${(await host.next("controlRequested")).participant}`);
  await guest.reads("#signs", "You have control");
  await until("the key's release", async () => {
    await guest.page.keyboard.down("w");
    return /KeyRelease[^)]*\)[^)]*\)[^)]*keysym 0x77/.test(readFileSync(log, "utf8"));
  });
  await guest.page.keyboard.up("w");
  await guest.press("#control");
  await host.next("controlEnded", { reason: "released" });
  await stop(xev);
}

for (const [hostVersion, otherVersion] of [
  ["new", "old"],
  ["old", "new"],
]) {
  test(`the ${hostVersion} host meets the ${otherVersion} relay, viewer page and Java guest`, {
    skip,
  }, async (t) => {
    const [atHost, atBen] = [await openDesktop(), await openDesktop()];
    const openRelay = () => startRelay(t, atHost.launch(otherVersion), "--port", RELAY_PORT);
    const origin = `http://${ADDRESS}:${RELAY_PORT}`;
    const [relay, { browser, cover }] = await Promise.all([
      openRelay(),
      openPresentingBrowser(t, {
        moreFlags: [`--unsafely-treat-insecure-origin-as-secure=${origin}`],
      }),
    ]);
    const signaling = `--signaling=ws://${ADDRESS}:${RELAY_PORT}`;
    const host = await share(t, atHost.launch(hostVersion), atHost.source, "--name=Hal", signaling);

    // A relay serves the page of its own version. Ada comes by the short link, so both handshakes
    // run.
    assert.ok(host.ready.shortLink.startsWith(`${origin}/`));
    // The first release's page cannot read a compact link, so people are not shown one.
    assert.equal(host.ready.compactLink ?? host.link, host.link);
    const ada = await visit(t, browser, `${host.ready.shortLink}#name=Ada`, "waiting");
    const digits = (await ada.text("#digits")).replace(/\D/g, "");
    const { participant: adaId } = await admit(host, { name: "Ada", digits });
    await checkControl(host, ada, atHost);
    // Ben's version is the relay's, and Cy's is the host's.
    const [ben, cy] = await Promise.all([
      joinRoom(t, atBen.launch(otherVersion), host.link, "--name=Ben", "--source", atBen.source),
      joinRoom(t, atBen.launch(hostVersion), host.link, "--name=Cy"),
      admit(host, { name: "Ben" }),
      admit(host, { name: "Cy" }),
    ]);

    await host.next("publishRequested", { participant: ben.id });
    host.type(`allow ${ben.id}`);
    const bensTrack = `${ben.id}.t1`;
    let seed = 0;
    const checkPictures = async () => {
      const [hals, bens] = [page(++seed), page(++seed)];
      await Promise.all([atHost.painter.show(hals), atBen.painter.show(bens)]);
      await becomes(() => ada.tile("host.t1"), hals);
      await becomes(() => ben.snapshot("host.t1"), hals);
      await becomes(() => cy.snapshot("host.t1"), hals);
      await becomes(() => ada.tile(bensTrack), bens);
      await becomes(() => host.snapshot(bensTrack), bens);
      await becomes(() => cy.snapshot(bensTrack), bens);
    };
    await Promise.all([
      ...[ben, cy].map((each) => each.next("trackSubscribed", { track: "host.t1" })),
      ...[host, cy].map((each) => each.next("trackSubscribed", { track: bensTrack })),
    ]);
    await checkPictures();

    await ada.press("#people");
    const checkChat = async (when) => {
      const products = { Hal: host, Ben: ben, Cy: cy };
      for (const speaker of ["Hal", "Ben", "Cy", "Ada"]) {
        const text = `Grüße from ${speaker} ${when}`;
        if (speaker === "Ada") {
          await ada.page.type("#say", `${text}\n`);
        } else {
          products[speaker].type(`say ${text}`);
        }
        const listeners = Object.values(products).filter((each) => each !== products[speaker]);
        await Promise.all(listeners.map((each) => each.next("message", { text })));
        await ada.reads("#log", text);
      }
    };
    await checkChat("at first");

    await ada.press("#present");
    await host.next("publishRequested", { participant: adaId });
    host.type(`allow ${adaId}`);
    await ada.seesToast("has agreed");
    await ada.press("#present");
    const { track } = await host.next("trackPublished", { participant: adaId, kind: "video" });
    await cover(0x707070);
    for (const product of [host, cy]) {
      await product.next("trackSubscribed", { track });
      await resembles(() => product.snapshot(track), blank(640, 480, 0x707070));
    }

    // Everyone resumes with their ticket, so the host is not asked to admit anyone again.
    await relay.terminate();
    await host.next("warning", { code: "signalingLost" });
    await openRelay();
    await checkChat("after the restart");
    await checkPictures();
    assert.deepEqual([host.count("joinRequested"), host.count("participantDisconnected")], [3, 0]);
    assertNoErrors(host, ben, cy);

    host.type(`remove ${adaId}`);
    await ada.reach("removed");
    host.type("quit");
    for (const product of [host, ben, cy]) {
      assert.equal(await product.exitStatus(), 0, product.stderr);
    }
  });

  test(`the ${otherVersion} workbench joins the ${hostVersion} host, chats and presents`, {
    skip,
  }, async (t) => {
    const atHost = await openDesktop();
    const { display, painter } = await openDesktop({
      width: 1400,
      height: 900,
      windowManager: true,
    });
    const ui = closeAfter(t, await Accessibility.open(display));
    const data = dataWithSettings({ "org.casement.room": { name: "Bea" } });
    const [host, workbench] = await Promise.all([
      share(t, atHost.launch(hostVersion), atHost.source, "--name=Hal"),
      openWorkbench(t, ui, { data, command: [SCRIPTS[otherVersion]] }),
      atHost.painter.show(page(1)),
    ]);

    await ui.click("Join");
    await display.focuses("Join a Room");
    await display.paste(host.link);
    display.press("Return");
    const { participant, digits } = await host.next("joinRequested", { name: "Bea" });
    await ui.sees(`${digits.slice(0, 3)} ${digits.slice(3)}`);
    host.type(`admit ${participant}`);
    await workbenchShows(ui, "Hal", page(1));

    await ui.click("Notes");
    display.press("ctrl+Return");
    await host.next("publishRequested", { participant });
    host.type(`allow ${participant}`);
    const { track } = await host.next("trackPublished", { participant, kind: "video" });
    await host.next("trackSubscribed", { track });
    await painter.show(page(2));
    await becomes(() => host.snapshot(track), page(2));

    display.press("ctrl+6");
    await ui.sees("Messages go to everyone");
    display.run("xdotool", "type", "Tea?");
    display.press("Return");
    await host.next("message", { participant, text: "Tea?" });
    host.type("say Yes, please");
    await ui.sees("Yes, please");

    display.press("ctrl+q");
    await host.next("participantDisconnected", { participant, reason: "left" });
    assert.equal(await workbench.exitStatus(), 0);
    assertNoErrors(host, workbench);
  });
}
