// X servers and programs that differ from the usual: other colour depths, and old kinds of title.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { codePage } from "../../rig/artwork.ts";
import { chromium } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { crop } from "../../rig/image.ts";
import { Painter } from "../../rig/painter.ts";
import { Product } from "../../rig/product.ts";
import { becomes, closeAfter, refuses, shareAndWatch, showsFidelity } from "../support.ts";

const browser = await chromium();
after(() => browser.close());

const SCREEN = { width: 641, height: 401 };

/** The picture in the colours of a 16-bit screen, where each channel's top bits repeat. */
function highColour({ width, height, pixels }) {
  const reduce = (rgb) => (rgb & 0xf8fcf8) | ((rgb >> 5) & 0x070007) | ((rgb >> 6) & 0x000300);
  return { width, height, pixels: pixels.map(reduce) };
}

for (const [name, options, shown, badge] of [
  ["16 bits", { depth: 16 }, highColour, "Exact"],
  [
    "16 bits without shared memory",
    { depth: 16, flags: ["-extension", "MIT-SHM"] },
    highColour,
    "Exact",
  ],
  ["30 bits", { depth: 30 }, (picture) => picture, "Reduced"],
]) {
  test(`a screen of ${name} is shared whole, by region and by window`, async (t) => {
    const display = await Display.open({ ...SCREEN, ...options });
    const paint = async (...args) => closeAfter(t, await Painter.open(display, ...args));
    const page = codePage(SCREEN.width, SCREEN.height, { seed: 1, subpixel: true });
    const painter = await paint(page);
    t.after(() => display.close());
    const { host, guest } = await shareAndWatch(t, browser, display, "screen");
    const picture = () => guest.picture();
    await becomes(picture, shown(page));
    await showsFidelity(guest, badge);

    // Several damaged parts of odd width are read at once, each with padded rows.
    const other = codePage(SCREEN.width, SCREEN.height, { seed: 2, light: true });
    const pixmap = painter.x.upload(other);
    for (const width of [1, 33, 101]) {
      const part = { x: 2 * width, y: width, width, height: 41 };
      painter.x.copy(pixmap, painter.window, part, part.x, part.y);
      for (let at = part.y * page.width + part.x, y = 0; y < part.height; y++, at += page.width) {
        page.pixels.set(other.pixels.subarray(at, at + width), at);
      }
    }
    await painter.x.sync();
    await becomes(picture, shown(page));

    host.type("source region:3,5,333,111");
    await becomes(picture, shown(crop(page, { x: 3, y: 5, width: 333, height: 111 })));

    const small = codePage(301, 203, { seed: 3, subpixel: true });
    host.type(`source window:${(await paint(small, "Plain")).window}`);
    await becomes(picture, shown(small));
    await showsFidelity(guest, badge);

    const deep = codePage(303, 201, { seed: 4, subpixel: true });
    host.type(`source window:${(await paint(deep, "With alpha", { x: 9, y: 9 }, 32)).window}`);
    await becomes(picture, deep);
    await showsFidelity(guest, "Exact");
  });
}

test("a screen with a palette is refused, and the message says why", async (t) => {
  const display = closeAfter(t, await Display.open({ ...SCREEN, depth: 8 }));
  const start = (...args) => closeAfter(t, new Product(args, display));
  const products = [start("sources"), start("share", "--source", "screen")];
  for (const product of products) {
    await refuses(product, 1, /display has a palette of 8-bit colour.*24-bit/);
  }
});

test("the titles that xterm puts only into WM_NAME are read by their type", async (t) => {
  const display = closeAfter(t, await Display.open(SCREEN));
  const titles = {
    "Grüße aus Köln": "STRING",
    "Привет — Łódź, Ελλάδα, ŵ €": "COMPOUND_TEXT",
    "日本語 ｶﾅ 한국어 汉语 😀": "COMPOUND_TEXT",
  };
  for (const [i, [title, type]] of Object.entries(titles).entries()) {
    display.start("env", "LC_ALL=C.UTF-8", "xterm", "-class", `Term${i}`, "-T", title, "-e", "cat");
    const id = display.run("xdotool", "search", "--sync", "--onlyvisible", "--class", `Term${i}`);
    const properties = display.run("xprop", "-id", id, "WM_NAME", "_NET_WM_NAME");
    assert.match(properties, new RegExp(`^WM_NAME\\(${type}\\).*\n_NET_WM_NAME: `));
  }
  const product = new Product(["sources"], display);
  assert.equal(await product.exitStatus(), 0, product.stderr);
  for (const title of Object.keys(titles)) {
    assert.ok(product.lines.join("\n").includes(title), `${title} in ${product.lines.join("\n")}`);
  }
});
