import assert from "node:assert/strict";
import { after, test } from "node:test";
import { codePage } from "../rig/artwork.ts";
import { chromium } from "../rig/browser.ts";
import { Display } from "../rig/display.ts";
import { blank, crop } from "../rig/image.ts";
import { Painter } from "../rig/painter.ts";
import { stop, temporaryFolder, until } from "../rig/processes.ts";
import { productIn, productWithout } from "../rig/product.ts";
import { becomes, SECRET, scanForSecret, scanResults, share, visit, warns } from "./support.ts";

const [WIDTH, HEIGHT] = [800, 480];
const display = await Display.open({ width: WIDTH, height: HEIGHT, windowManager: true });
const page = codePage(WIDTH, HEIGHT, { seed: 1 });
const browser = await chromium();
after(() => Promise.all([browser.close(), display.close()]));

function withBlack(image, area) {
  const copy = { ...image, pixels: image.pixels.slice() };
  for (let y = area.y; y < area.y + area.height; y++) {
    copy.pixels.fill(0, y * image.width + area.x, y * image.width + area.x + area.width);
  }
  return copy;
}

test("a window that is moved about, covered and hidden reaches neither lane", async (t) => {
  const background = await Painter.open(display, page, "Desk");
  const vault = await Painter.open(display, blank(200, 120, SECRET), "Vault");
  t.after(() => [background, vault].map((painter) => painter.close()));
  const [below, id] = [String(background.window), String(vault.window)];
  display.run("xdotool", "windowactivate", "--sync", id);
  const host = await share(t, display, "screen", "--admit=link");
  host.type(`mask window:${id}`);
  await host.next("masked");
  const guest = await visit(t, browser, `${host.link}&view=bare`, "live", scanForSecret);
  const seen = () => scanResults(guest);

  // The moves come in bursts. In each long pause, the mask uncovers the places that the window
  // left.
  const moves = Array.from(
    { length: 24 },
    (_, i) =>
      `windowmove ${id} ${(i * 197) % 600} ${(i * 83) % 330} sleep ${[0, 0.01, 0.02, 0.7][i % 4]}`,
  );
  const changes = `windowraise ${below} windowraise ${id} windowsize ${id} 260 150 windowunmap ${id} sleep 0.05 windowmap ${id} windowsize ${id} 200 120`;
  const moveAround = async (lane) => {
    const before = (await seen())[lane];
    await until(`frames on the ${lane} lane`, async () => {
      const mover = display.start("xdotool", ...`${changes} ${moves.join(" ")}`.split(" "));
      await until("the moves", () => mover.exitCode !== null);
      return (await seen())[lane] > before + 10;
    });
  };
  await host.execute("preset sharp-text");
  await moveAround("exact");
  host.type("preset smooth-motion");
  const stopFilm = background.animate(
    background.film({ x: 0, y: 0, width: WIDTH, height: HEIGHT }, 3),
  );
  await moveAround("video").finally(stopFilm);
  assert.equal((await seen()).leaks, 0);

  // A window that covers the masked one is not blacked out.
  await until("the covering window", async () => {
    display.run("xdotool", "windowmap", id, "windowmove", id, "200", "200", "windowraise", below);
    await background.show(page);
    return (await guest.picture()).pixels.every(
      (pixel, i) => i % WIDTH < 10 || i < 40 * WIDTH || (pixel & 0xffffff) !== 0,
    );
  });
  host.type(`source window:${id}`);
  await until("an all black picture", async () => (await guest.picture()).width < WIDTH);
  assert.equal((await seen()).leaks, 0);
  host.type("unmask all");
  await until("the scan to find the secret", async () => (await seen()).leaks > 0);
});

test("a rectangle is black, the rest is exact, and it stays where it is on the screen", async (t) => {
  const painter = await Painter.open(display, page);
  t.after(() => painter.close());
  const region = { x: 100, y: 50, width: 400, height: 300 };
  const host = await share(t, display, "region:100,50,400,300", "--admit=link");
  const guest = await visit(t, browser, `${host.link}&view=bare`, "live", scanForSecret);
  host.type("mask 10,20,150,60");
  const hidden = withBlack(page, { x: 110, y: 70, width: 150, height: 60 });
  await becomes(() => guest.picture(), crop(hidden, region));
  host.type("source screen");
  await becomes(() => guest.picture(), hidden);
  host.type("mask 1,2,3\nmask window:5\nunmask region:110,70,150,60");
  await host.next("error", { code: "usage" });
  await host.next("error", { code: "sourceUnavailable" });
  await becomes(() => guest.picture(), page);
});

test("the terminal that shows the invitation is black to guests", async (t) => {
  const log = `${temporaryFolder()}/log`;
  const [script] = productIn([]);
  const command = `echo $$ > "${log}.pid"; exec "${script}" share --source screen --admit link --data "${temporaryFolder()}"`;
  const terminal = display.start("xterm", "-bg", "#ff00ff", "-e", "script", "-qfc", command, log);
  t.after(() => {
    // `script` outlives the terminal, so the host that it runs has to be ended here.
    process.kill(Number(display.run("cat", `${log}.pid`)));
    return stop(terminal);
  });
  const link = await until("the link", () => /Link: +(\S+)/.exec(display.run("cat", log))?.[1]);
  const guest = await visit(t, browser, `${link}&view=bare`, "live", scanForSecret);
  assert.ok(display.framebuffer.read().pixels.some((pixel) => (pixel & 0xffffff) === SECRET));
  assert.equal((await scanResults(guest)).leaks, 0);
  display.run("xdotool", "type", "unmask invitation");
  display.run("xdotool", "key", "Return");
  await until("the terminal", async () => (await scanResults(guest)).leaks > 0);
});

/** A window at 300,200 whose top left corner is secret. */
async function openNotes(t) {
  const content = blank(300, 200, 0x208040);
  for (let y = 0; y < 100; y++) {
    content.pixels.fill(SECRET, y * 300, y * 300 + 100);
  }
  const painter = await Painter.open(display, content, "Notes");
  t.after(() => painter.close());
  const id = String(painter.window);
  await until("the window", () => /IsViewable/.test(display.run("xwininfo", "-id", id)));
  const corner = () =>
    /X: +(\d+)\n.*Y: +(\d+)/
      .exec(display.run("xwininfo", "-id", id))
      .slice(1)
      .join();
  const move = async (x, y) => {
    const before = corner();
    display.run("xdotool", "windowmove", id, String(x), String(y));
    await until("the move", () => corner() !== before);
  };
  await move(300, 200);
  return {
    painter,
    id,
    corner,
    move,
    masked: withBlack(content, { x: 0, y: 0, width: 100, height: 100 }),
  };
}

for (const [drawnOn, form] of [
  ["window", "region"],
  ["window", "picture"],
  ["screen", "region"],
  ["screen", "picture"],
]) {
  test(`a rectangle of the ${form}, set on a ${drawnOn}, hides through changes of source, place and size`, async (t) => {
    const { painter, id, corner, move, masked } = await openNotes(t);
    const host = await share(
      t,
      display,
      drawnOn === "window" ? `window:${id}` : "screen",
      "--admit=link",
    );
    const place = drawnOn === "window" && form === "picture" ? "0,0" : corner();
    host.type(`mask ${form === "region" ? "region:" : ""}${place},100,100`);
    await host.next("masked");
    const guest = await visit(t, browser, `${host.link}&view=bare`, "live", scanForSecret);
    const isSized = (width) =>
      until(`a width of ${width}`, async () => (await guest.picture()).width === width);
    host.type("source screen");
    await isSized(WIDTH);
    host.type(`source window:${id}`);
    await becomes(() => guest.picture(), masked);

    await move(20, 40);
    painter.cover(painter.first);
    await painter.x.sync();
    display.run("xdotool", "windowsize", id, "280", "180");
    await isSized(280);
    host.type("max-height 120");
    await until("the cap", async () => (await guest.picture()).height === 120);
    host.type("max-height 0\nsource screen");
    await isSized(WIDTH);
    assert.equal((await scanResults(guest)).leaks, 0);
    host.type("unmask all");
    await until("the scan to find the secret", async () => (await scanResults(guest)).leaks > 0);
  });
}

test("a mask that could not hide is refused, and so is a source in which one could not", async (t) => {
  const { id } = await openNotes(t);
  const command = productWithout("org.casement.capture.x11");
  const portable = await share(t, { env: display.env, command }, `window:${id}`, "--admit=link");
  const plain = await share(t, display, "region:0,0,200,100", "--admit=link");
  for (const [host, commands, sentence] of [
    [portable, "mask region:300,200,100,100", /cannot tell where that lies/],
    [portable, `mask window:${id}`, /cannot tell where windows lie/],
    [portable, "mask invitation", /cannot tell where windows lie/],
    [portable, "mask 0,0,100,100\nsource screen", /cannot tell where your masks lie/],
    [plain, "mask 200,0,10,10", /outside the picture, which is 200x100/],
    [plain, "mask region:900,0,10,10", /on no monitor/],
    [plain, "mask invitation", /cannot tell which window/],
  ]) {
    host.type(commands);
    assert.match((await host.next("error")).message, sentence);
  }
  assert.deepEqual(
    [...portable.events, ...plain.events].filter(({ event }) => /masked|Unpublished/.test(event)),
    [{ event: "masked", mask: "0,0,100,100" }],
  );
  plain.type("mask region:300,200,100,100");
  await warns(plain, /not in what you share now/);
  portable.type("unmask all\nsource screen");
  await portable.next("trackPublished", { source: "screen:0" });
  await warns(portable, /guests see the invitation/);
});
