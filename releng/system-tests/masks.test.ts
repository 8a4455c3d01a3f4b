import assert from "node:assert/strict";
import { after, test } from "node:test";
import { codePage } from "../rig/artwork.ts";
import { chromium, Guest } from "../rig/browser.ts";
import { Display } from "../rig/display.ts";
import { blank, crop } from "../rig/image.ts";
import { Painter } from "../rig/painter.ts";
import { stop, temporaryFolder, until } from "../rig/processes.ts";
import { Product, productIn } from "../rig/product.ts";
import { becomes } from "./support.ts";

const [WIDTH, HEIGHT, SECRET] = [800, 480, 0xff00ff];
const display = await Display.open({ width: WIDTH, height: HEIGHT, windowManager: true });
const page = codePage(WIDTH, HEIGHT, { seed: 1 });
const browser = await chromium();
after(() => Promise.all([browser.close(), display.close()]));

/** Looks through all that either lane delivers, as it is drawn. */
function watchLanes() {
  globalThis.seen = { exact: 0, video: 0, leaks: 0 };
  const scan = (lane, { data }) => {
    seen[lane]++;
    for (let i = 0; i < data.length; i += 4) {
      if (data[i] > 220 && data[i + 1] < 50 && data[i + 2] > 220) {
        seen.leaks++;
        return;
      }
    }
  };
  const canvas = CanvasRenderingContext2D.prototype;
  const { putImageData, drawImage } = canvas;
  const whole = new OffscreenCanvas(800, 520).getContext("2d", { willReadFrequently: true });
  canvas.putImageData = function (image, ...rest) {
    if (this.canvas.className === "picture") {
      scan("exact", image);
    }
    putImageData.call(this, image, ...rest);
  };
  canvas.drawImage = function (frame, ...rest) {
    whole.drawImage(frame, 0, 0);
    scan("video", whole.getImageData(0, 0, 800, 520));
    drawImage.call(this, frame, ...rest);
  };
}

function withBlack(image, area) {
  const copy = { ...image, pixels: image.pixels.slice() };
  for (let y = area.y; y < area.y + area.height; y++) {
    copy.pixels.fill(0, y * image.width + area.x, y * image.width + area.x + area.width);
  }
  return copy;
}

async function share(t, source) {
  const host = await Product.share(["--source", source, "--admit", "link"], display);
  t.after(() => host.close());
  return host;
}

async function visit(t, link) {
  const guest = await Guest.open(browser, `${link}&view=bare`, (tab) =>
    tab.evaluateOnNewDocument(watchLanes),
  );
  t.after(() => guest.close());
  await guest.reach("live");
  return guest;
}

test("a window that is thrown about, covered and hidden reaches neither lane", async (t) => {
  const desk = await Painter.open(display, page, "Desk");
  const vault = await Painter.open(display, blank(200, 120, SECRET), "Vault");
  t.after(() => [desk, vault].map((painter) => painter.close()));
  const [below, id] = [String(desk.window), String(vault.window)];
  display.run("xdotool", "windowactivate", "--sync", id);
  const host = await share(t, "screen");
  host.type(`mask window:${id}`);
  await host.next("masked");
  const guest = await visit(t, host.link);
  const seen = () => guest.page.evaluate(() => seen);

  // Bursts of moves, between which the places that it has left are uncovered again.
  const moves = Array.from(
    { length: 24 },
    (_, i) =>
      `windowmove ${id} ${(i * 197) % 600} ${(i * 83) % 330} sleep ${[0, 0.01, 0.02, 0.7][i % 4]}`,
  );
  const tricks = `windowraise ${below} windowraise ${id} windowsize ${id} 260 150 windowunmap ${id} sleep 0.05 windowmap ${id} windowsize ${id} 200 120`;
  const throwAbout = async (lane) => {
    const before = (await seen())[lane];
    await until(`frames on the ${lane} lane`, async () => {
      const thrower = display.start("xdotool", ...`${tricks} ${moves.join(" ")}`.split(" "));
      await until("the moves", () => thrower.exitCode !== null);
      return (await seen())[lane] > before + 10;
    });
  };
  await host.order("preset sharp-text");
  await throwAbout("exact");
  host.type("preset smooth-motion");
  const stopFilm = desk.animate(desk.film({ x: 0, y: 0, width: WIDTH, height: HEIGHT }, 3));
  await throwAbout("video").finally(stopFilm);
  assert.equal((await seen()).leaks, 0);

  // What covers it is not blacked out.
  await until("the covering window", async () => {
    display.run("xdotool", "windowmap", id, "windowmove", id, "200", "200", "windowraise", below);
    await desk.show(page);
    return (await guest.picture()).pixels.every(
      (pixel, i) => i % WIDTH < 10 || i < 40 * WIDTH || (pixel & 0xffffff) !== 0,
    );
  });
  host.type(`source window:${id}`);
  await until("an all black picture", async () => (await guest.picture()).width < WIDTH);
  assert.equal((await seen()).leaks, 0);
  host.type("unmask all");
  await until("the watch to see it", async () => (await seen()).leaks > 0);
});

test("a rectangle is black, the rest is exact, and it stays where it is on the screen", async (t) => {
  const painter = await Painter.open(display, page);
  t.after(() => painter.close());
  const region = { x: 100, y: 50, width: 400, height: 300 };
  const host = await share(t, "region:100,50,400,300");
  const guest = await visit(t, host.link);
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
    // It would outlive its terminal, because `script` does.
    process.kill(Number(display.run("cat", `${log}.pid`)));
    return stop(terminal);
  });
  const link = await until("the link", () => /Link: +(\S+)/.exec(display.run("cat", log))?.[1]);
  const guest = await visit(t, link);
  assert.ok(display.framebuffer.read().pixels.some((pixel) => (pixel & 0xffffff) === SECRET));
  assert.equal((await guest.page.evaluate(() => seen)).leaks, 0);
  display.run("xdotool", "type", "unmask invitation");
  display.run("xdotool", "key", "Return");
  await until("the terminal", async () => (await guest.page.evaluate(() => seen)).leaks > 0);
});
