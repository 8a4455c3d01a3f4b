import assert from "node:assert/strict";
import { createHash, randomBytes } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import axe from "axe-core";
import { Accessibility } from "../../rig/accessibility.ts";
import { chromium } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { FarNetwork } from "../../rig/far-network.ts";
import { dragFiles } from "../../rig/file-dragger.ts";
import { replaceFile, temporaryFolder, until } from "../../rig/processes.ts";
import { productIn } from "../../rig/product.ts";
import { ip, setOnlyRule } from "../../rig/site.ts";
import {
  closeAfter,
  dataWithSettings,
  downloadTo,
  joinRoom,
  openWorkbench,
  readQrCode,
  saveScreenshot,
  share,
  visit,
  warns,
} from "../support.ts";

const display = await Display.open({ width: 1400, height: 900, windowManager: true });
const far = await FarNetwork.open({ megabits: 10, roundTripMs: 30, lossPercent: 0.5 });
const browser = await chromium({ enter: far.enter });
after(() => Promise.all([browser.close(), display.close()]).then(() => far.close()));

const sha256 = (file) => createHash("sha256").update(readFileSync(file)).digest("hex");
const savingTo = (folder) => dataWithSettings({ version: 1, "org.casement.files": { folder } });

function randomFile(name, size) {
  const file = join(temporaryFolder(), name);
  writeFileSync(file, randomBytes(size));
  return file;
}

async function openChat(t, link) {
  const downloads = temporaryFolder();
  const guest = await visit(t, browser, `${link}&name=Ada`, undefined, (page) =>
    downloadTo(page, downloads),
  );
  const hasSaved = (name, file) =>
    until(`${name} in the downloads`, () => sha256(join(downloads, name)) === sha256(file));
  const answer = (label) => guest.page.locator(`[aria-label="${label}"]`).click();
  return Object.assign(guest, { downloads, hasSaved, answer });
}

/** Drops files on the chat as the browser does for a drag from the desktop. */
async function dropOnChat({ page }, ...files) {
  const session = await page.createCDPSession();
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    await session.send("Input.dispatchDragEvent", { type, x: 1150, y: 500, data });
  }
}

test("files cross a lossy link both ways on a plain-http page, and resume after an outage", async (t) => {
  const inbox = temporaryFolder();
  const launch = { env: display.env, data: savingTo(inbox) };
  const host = await share(t, launch, "screen", "--admit=link", "--address", FarNetwork.HOST);
  const size = 6_000_000;
  const [down, up] = [randomFile("CON", size), randomFile("notes.txt", size)];
  writeFileSync(join(inbox, "notes.txt"), "mine");

  host.type(`send ${inbox}`);
  assert.match((await host.next("error", { code: "usage" })).message, /is a folder/);
  host.type(`send ${down}`);
  await host.next("fileReady", { file: "f1", name: "_CON", size: String(size) });
  const ada = await openChat(t, host.link);
  await ada.seesToast("offers _CON (6.0 MB)");
  assert.equal(await ada.page.evaluate(() => isSecureContext), false);
  await ada.press("#open-chat");
  await ada.answer("Decline: _CON");
  await host.next("fileAnswered", { participant: "g1", answer: "declined" });

  await dropOnChat(ada, inbox, up);
  await ada.seesToast("is a folder");
  await ada.reads("#log", "Waiting for the host's permission");
  await host.next("publishRequested");
  assert.equal(host.count("fileOffered"), 0);
  host.type("allow g1");
  await host.next("fileOffered", { file: "f2", name: "notes.txt", participant: "g1" });

  const atGuest = async () => size * (await ada.page.$eval("progress", ({ value }) => value));
  const atHost = () =>
    Math.max(...readdirSync(inbox).map((name) => statSync(join(inbox, name)).size));
  const cut = (rule) => {
    setOnlyRule([], "outage", "filter hook prerouting priority raw", `iifname near0 ${rule}`);
    setOnlyRule(far.enter, "outage", "filter hook prerouting priority raw", `iifname far0 ${rule}`);
  };
  t.after(() => cut("accept"));
  await ada.answer("Accept: _CON");
  host.type("accept f2");
  await until("a part of each file", async () => Math.min(await atGuest(), atHost()) > 100_000);
  cut("drop");
  await host.next("fileInterrupted", { file: "f2" });
  await ada.reads("#log", "Interrupted at");
  assert.match(readdirSync(inbox).sort().join(), /^notes\.txt,notes\.txt\.\w+\.part$/);
  saveScreenshot("viewer-files", await ada.screenshot());
  const reached = { f1: Math.floor(await atGuest()), f2: atHost() };
  const earlier = host.events.length;
  cut("accept");

  const saved = await host.next("fileSaved", { path: join(inbox, "notes (1).txt") });
  await host.next("fileAnswered", { file: "f1", answer: "saved" });
  await ada.hasSaved("_CON", down);
  await ada.reads("#log", "has received it");
  assert.deepEqual([saved.sha256, sha256(saved.path)], [sha256(up), sha256(up)]);
  assert.deepEqual(readdirSync(inbox).sort(), ["notes (1).txt", "notes.txt"]);
  assert.equal(readFileSync(join(inbox, "notes.txt"), "utf8"), "mine");
  for (const [id, least] of Object.entries(reached)) {
    // A stream that has only just been opened may still report nothing.
    const counts = host.events
      .slice(earlier)
      .filter(({ event, file, bytes }) => event === "fileProgress" && file === id && bytes !== "0")
      .map(({ bytes }) => Number(bytes));
    assert.ok(counts[0] >= least, `${id} went on at ${counts}, after ${least}`);
  }

  host.type(`send ${randomFile("empty", 0)}`);
  await ada.reads("#log", "0 B");
  await ada.page.evaluate(axe.source);
  assert.deepEqual((await ada.page.evaluate('axe.run("#side")')).violations, []);
  await ada.page.setViewport({ width: 360, height: 740 });
  await ada.page.focus('[aria-label="Accept: empty"]');
  saveScreenshot("viewer-files-phone", await ada.screenshot());
  await ada.answer("Accept: empty");
  await host.next("fileAnswered", { name: "empty", answer: "saved" });

  host.type("disallow g1");
  await ada.seesToast("no permission to present");
  replaceFile(join(host.data, "plugins.json"), '{"version":1,"disabled":["org.casement.files"]}');
  await ada.page.waitForSelector("#offer-file", { hidden: true });
  // Chromium may complain of any download from a page on plain http.
  assert.deepEqual(
    ada.errors.filter((error) => !error.includes("insecure connection")),
    [],
  );
});

test("with no UDP, files take the tunnel, and a full disk or a changed file leaves nothing", async (t) => {
  const [inbox, hostInbox] = [temporaryFolder(), temporaryFolder()];
  ip(far.enter, "rule add ipproto udp blackhole");
  t.after(() => ip(far.enter, "rule del ipproto udp blackhole"));
  const args = ["--admit=link", "--present=anyone", "--address", FarNetwork.HOST];
  const host = await share(t, { env: display.env, data: savingTo(hostInbox) }, "screen", ...args);
  const mount = 'mount -t tmpfs -o size=2m tmpfs "$0" && exec "$@"';
  const command = productIn([...far.enter, "unshare", "--mount", "sh", "-c", mount, inbox]);
  const launch = { env: display.env, data: savingTo(inbox), command };
  const ben = await joinRoom(t, launch, host.link, "--subscribe=manual");
  const disk = `/proc/${ben.process.pid}/root${inbox}`;

  const [large, small, up] = [3e6, 1.5e6, 1e6].map((size, i) => randomFile(`${i}.bin`, size));
  ben.type(`send ${up}`);
  await host.next("fileOffered", { file: "f1" });
  host.type(`accept all\nsend ${large}\nsend ${small}`);
  await ben.next("fileOffered", { file: "f3" });
  ben.type("accept f2");
  await ben.next("fileFailed", { file: "f2", reason: "diskFull" });
  await warns(ben, /^0\.bin was not saved, because the disk is full\. Make room for 3\.0 MB in /);

  // The sender is held, so that the disk fills up after the recipient has looked at it.
  host.process.kill("SIGSTOP");
  ben.type("accept f3");
  await until("the partial file", () => readdirSync(disk).length === 1);
  mkdirSync(join(disk, "other"));
  writeFileSync(join(disk, "other/file"), Buffer.alloc(1.5e6));
  host.process.kill("SIGCONT");
  await ben.next("fileFailed", { file: "f3", reason: "diskFull" });
  assert.deepEqual(readdirSync(disk), ["other"]);
  assert.equal(sha256((await host.next("fileSaved")).path), sha256(up));

  const changing = randomFile("draft.txt", 10);
  host.type(`send ${changing}`);
  await ben.next("fileOffered", { file: "f4" });
  writeFileSync(changing, "a secret that was never offered");
  ben.type("accept f4");
  await ben.next("fileFailed", { file: "f4", reason: "changed" });
  await host.next("fileFailed", { name: "draft.txt", reason: "changed" });

  ben.type(`send ${large}`);
  host.type(`accept ${(await host.next("fileOffered", { name: "0.bin" })).file}`);
  await until("the partial file", () => readdirSync(hostInbox).length === 2);
  ben.type("quit");
  await host.next("fileFailed", { name: "0.bin" });
  assert.deepEqual(readdirSync(hostInbox), ["2.bin"]);
});

test("the workbench offers what is dropped on its chat, and saves to the desktop's folder", async (t) => {
  const ui = closeAfter(t, await Accessibility.open(display));
  const home = temporaryFolder();
  writeFileSync(join(home, "user-dirs.dirs"), 'XDG_DOWNLOAD_DIR="$HOME/Received"\n');
  const data = dataWithSettings({
    version: 1,
    "org.casement.room": { admit: "link", present: "anyone" },
  });
  await openWorkbench(t, ui, { env: { ...ui.env, HOME: home, XDG_CONFIG_HOME: home }, data });
  await ui.click("Entire screen");
  await ui.click("Share");
  const ada = await openChat(t, `${await readQrCode(display)}&subscribe=manual`);
  await ada.press("#open-chat");

  const photo = randomFile("Holiday & friends.jpg", 300_000);
  await (await ada.page.$("#file-picker")).uploadFile(photo);
  await ui.sees("Offers you Holiday");
  saveScreenshot("workbench-file-request", display.framebuffer.read());
  await ui.answer("Accept");
  await until(
    "the photo",
    () => sha256(join(home, "Received/Holiday & friends.jpg")) === sha256(photo),
  );

  display.press("ctrl+6");
  const report = randomFile("Übersicht 1.pdf", 1_200_000);
  const isOverChat = async () => (await ui.texts()).some((text) => text.startsWith("Drop"));
  const spot = await ui.locate("Holiday & friends.jpg");
  assert.equal(await dragFiles(display, [report], spot, isOverChat), "copy");
  await ada.answer("Accept: Übersicht 1.pdf");
  await ada.hasSaved("Übersicht 1.pdf", report);
  await ui.sees("Ada has received");
  saveScreenshot("workbench-files", display.framebuffer.read());
  await ui.click("Stop Offering");
  await ui.sees("is no longer offered");
});
