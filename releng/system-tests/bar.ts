// What the tests of the presenter's bar share, on every platform.
import assert from "node:assert/strict";
import { fromPng } from "../rig/image.ts";
import { saveScreenshot } from "./support.ts";

/** The colours by which the bar and the outline are recognised. */
export const BAR = {
  row: 0x1b1f26,
  card: 0x25365b,
  notice: 0x3d3523,
  outline: 0xe5322a,
  pausedOutline: 0xf0b429,
};

/** Prepares a page to keep the first picture in which an update brings a part of a private card. */
export function watchForCards(page) {
  return page.evaluateOnNewDocument((colour) => {
    globalThis.seen = { updates: 0 };
    const canvas = CanvasRenderingContext2D.prototype;
    const { putImageData } = canvas;
    canvas.putImageData = function (image, ...rest) {
      const { data } = image;
      // Smoothed text can have any colour, but not in many pixels in a row.
      let run = 0;
      for (let i = 0; i < data.length && run < 8; i += 4) {
        run = ((data[i] << 16) | (data[i + 1] << 8) | data[i + 2]) === colour ? run + 1 : 0;
      }
      seen.updates++;
      putImageData.call(this, image, ...rest);
      if (run === 8) {
        seen.leak ??= this.canvas.toDataURL();
      }
    };
  }, BAR.card);
}

/** Fails if a page that `watchForCards` has prepared has drawn a card, and saves that picture. */
export async function sawNoCard(guest) {
  const { updates, leak } = await guest.page.evaluate(() => seen);
  assert.ok(updates > 5, `only ${updates} updates were checked`);
  if (leak) {
    const picture = await fromPng(Buffer.from(leak.split(",")[1], "base64"));
    assert.fail(`a card in ${saveScreenshot("bar-leak", picture)}`);
  }
}

/**
 * A workbench's stderr, without GTK's complaints about widgets. They come now and then as a window
 * opens, and when a test asks through AT-SPI about a card that has just gone. GDK's are kept.
 */
export function errorsOf(workbench) {
  return workbench.stderr.replace(/^.* (Gtk|GLib-GObject)-(CRITICAL|WARNING) .*$/gm, "");
}

/** Sends a chat message from a browser guest. */
export function say(guest, text) {
  return guest.page.$eval(
    "#say",
    (input, message) => {
      input.value = message;
      input.form.requestSubmit();
    },
    text,
  );
}
