import assert from "node:assert/strict";
import { after, test } from "node:test";
import axe from "axe-core";
import { codePage } from "../rig/artwork.ts";
import { chromium, Guest } from "../rig/browser.ts";
import { Display } from "../rig/display.ts";
import { Painter } from "../rig/painter.ts";
import { until } from "../rig/processes.ts";
import { Product } from "../rig/product.ts";
import { admit, saveScreenshot, visit } from "./support.ts";

const display = await Display.open({ width: 800, height: 500 });
const painter = await Painter.open(display, codePage(800, 500, { seed: 1 }));
const host = await Product.share(["--source", "screen", "--name", "Host"], display);
const browser = await chromium();
after(async () => {
  painter.close();
  await Promise.all([browser.close(), host.close()]);
  await display.close();
});

async function audit(guest) {
  // The toolbar fades out when the pointer rests, and half-way its contrast would be too low.
  await guest.page.$eval("#toolbar", ({ style }) => style.setProperty("transition", "none"));
  await guest.page.evaluate(axe.source);
  const { violations, passes } = await guest.page.evaluate("axe.run()");
  assert.ok(passes.length > 5);
  assert.deepEqual(
    violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id} at ${target}`)),
    [],
  );
}

async function admitAndOpenPanels(guest, name) {
  const { participant } = await admit(host, { name });
  await guest.reach("live");
  await guest.press("#people");
  await guest.press("#network");
  return participant;
}

for (const scheme of ["light", "dark"]) {
  test(`axe finds nothing serious in any state of the ${scheme} viewer`, async (t) => {
    const guest = await visit(t, browser, host.link, "name", (page) =>
      page.emulateMediaFeatures([{ name: "prefers-color-scheme", value: scheme }]),
    );

    await audit(guest);
    await guest.page.keyboard.type(`${scheme}\n`);
    await guest.reach("waiting");
    await audit(guest);
    const id = await admitAndOpenPanels(guest, scheme);
    await guest.page.type("#say", "Hello\n");
    await guest.press("#present");
    await guest.reads("#network-details", "Round trip");
    await audit(guest);
    host.type(`remove ${id}`);
    await guest.reach("removed");
    await audit(guest);
  });
}

test("people and unread messages each have their own number", async (t) => {
  const [ada, bob] = [
    await visit(t, browser, `${host.link}&name=Ada`),
    await visit(t, browser, `${host.link}&name=${"Bartholomew".repeat(6)}`),
  ];
  await admit(host, { name: "Ada" });
  await admitAndOpenPanels(bob, "Bartholomew".repeat(6));
  await ada.page.setViewport({ width: 390, height: 780 });
  await ada.reach("live");
  const measure = (selector) =>
    ada.page.$eval(selector, (each) => ({
      ...each.getBoundingClientRect().toJSON(),
      isCut: each.scrollWidth > each.clientWidth && getComputedStyle(each).textOverflow,
    }));
  assert.equal((await measure("#unread")).width, 0);
  assert.ok((await measure("#picture")).bottom <= (await measure("#tools")).top);

  await bob.page.type("#say", "One\nTwo\n");
  await ada.reads("#unread", "2");
  assert.equal(await ada.text("#count"), await bob.text("#count"));
  await ada.press("#open-chat");
  await ada.reads("#log", "Two");
  assert.deepEqual([(await measure("#unread")).width, await ada.text("#toast")], [0, ""]);
  await until(
    "the picture above the chat",
    async () => (await measure("#picture")).bottom <= (await measure("#side")).top + 1,
  );
  await ada.press("#people");
  assert.equal((await measure('#roster b[title^="Barth"]')).isCut, "ellipsis");
});

test("the viewer speaks the browser's language", async () => {
  for (const [wanted, tag, waiting, send] of [
    ["nl,de-AT", "de", "Warten auf den Gastgeber", "Senden"],
    ["es-MX", "es", "Esperando al anfitrión", "Enviar"],
    ["fr", "fr", "En attente de l’hôte", "Envoyer"],
    ["zh-CN", "zh-Hans", "正在等待主持人", "发送"],
  ]) {
    const guest = await Guest.open(browser, `${host.link}&name=${tag}`, async (page) =>
      (await page.createCDPSession()).send("Emulation.setUserAgentOverride", {
        userAgent: await browser.userAgent(),
        acceptLanguage: wanted,
      }),
    );
    await guest.reads("#title", waiting);
    await admitAndOpenPanels(guest, tag);
    await guest.reads("#chat .primary", send);
    assert.equal(await guest.page.evaluate("document.documentElement.lang"), tag);
    saveScreenshot(`viewer-${tag}`, await guest.screenshot());
    await guest.close();
  }
});
