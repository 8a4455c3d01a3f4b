// Guests whose link was altered on its way, or whose browser lacks something.
import assert from "node:assert/strict";
import { globSync } from "node:fs";
import { after, test } from "node:test";
import { codePage } from "../../rig/artwork.ts";
import { chromium } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { crop } from "../../rig/image.ts";
import { Painter } from "../../rig/painter.ts";
import { run, start, stop, temporaryFolder } from "../../rig/processes.ts";
import { Product } from "../../rig/product.ts";
import {
  admit,
  becomes,
  closeAfter,
  joinRoom,
  saveScreenshot,
  share,
  visit,
  warns,
} from "../support.ts";

const page = (seed) => codePage(640, 400, { seed });
const display = await Display.open({ width: 640, height: 400 });
const painter = await Painter.open(display, page(1));
const relay = new Product(["relay", "--json", "--verbose", "--path=/meet"], display);
const { signaling } = await relay.next("ready");
const [host, browser] = await Promise.all([
  Product.share(["--source=screen", "--admit=link", "--signaling", signaling], display),
  chromium(),
]);
after(async () => {
  painter.close();
  await Promise.all([browser, host, relay].map((part) => part.close()));
  await display.close();
});

/** Escapes all from the `#` on, as a program does that takes it for a part of the path. */
const escaped = (link) => link.replace(/(?:#|%23).*/, encodeURIComponent);

test("links whose separators were escaped still admit", async (t) => {
  for (const link of [
    `${host.ready.compactLink}&name=A`,
    `${host.link}&name=A`.replaceAll("&", "&amp;"),
    `${host.link}&name=A`.replace(/(?<=#).*/, (all) => encodeURIComponent(encodeURIComponent(all))),
  ]) {
    await visit(t, browser, link, "live");
  }
  assert.equal(host.count("joinRequested"), 0);
});

test("a link that has shown its secret to a relay needs approval, and is not logged", async (t) => {
  const named = `${host.link}&name=Ada`;
  for (const link of [named.replace("#", "%23"), escaped(escaped(named))]) {
    const guest = await visit(t, browser, link, "waiting");
    const shown = (await guest.text("#digits")).replace(" ", "");
    assert.equal((await admit(host, { name: "Ada" })).digits, shown);
    await guest.reach("live");
    assert.equal(await guest.page.evaluate("location.pathname"), "/meet/");
  }
  await Promise.all([joinRoom(t, display, escaped(host.ready.compactLink)), admit(host)]);
  await warns(host, /Ada has an altered link/);

  const logs = run(["find", relay.data, "-name", "*.log", "-exec", "cat", "{}", "+"]);
  assert.match(logs, /relay has started/);
  assert.ok(!(logs + relay.stderr).includes(/secret=(.*)/.exec(host.link)[1]));
});

test("the host's own server may see the secret", async (t) => {
  const own = await share(t, display, "screen", "--admit=link");
  await Promise.all([
    visit(t, browser, escaped(`${own.ready.compactLink}&name=Ada`), "live"),
    joinRoom(t, display, own.link.replace("#", "%23")),
  ]);
  assert.equal(own.count("joinRequested"), 0);
});

/** Older browsers ignore `wasm-unsafe-eval`, and so act as if the policy lacked it. */
function forbidWebAssembly() {
  const policy = { httpEquiv: "Content-Security-Policy", content: "script-src 'self'" };
  addEventListener("DOMContentLoaded", () =>
    document.head.append(Object.assign(document.createElement("meta"), policy)),
  );
}

for (const [name, script] of [
  ["is missing", "delete window.WebAssembly"],
  ["is forbidden", forbidWebAssembly],
]) {
  test(`the picture is exact where WebAssembly ${name}`, async (t) => {
    const guest = await visit(t, browser, `${host.link}&name=A`, "live", (tab) =>
      tab.evaluateOnNewDocument(script),
    );
    const compile =
      "fetch('icon.svg').then(() => WebAssembly.compile(Uint8Array.of(0,97,115,109,1,0,0,0)))";
    await assert.rejects(guest.page.evaluate(compile), /WebAssembly/);
    for (const seed of [2, 1]) {
      await painter.show(page(seed));
      await becomes(() => guest.picture(), page(seed));
    }
  });
}

test("WebKitGTK shows the picture pixel for pixel", async (t) => {
  const screen = closeAfter(
    t,
    await Display.open({ width: 640, height: 400, windowManager: true }),
  );
  const [program] = globSync("/usr/lib/*/webkit2gtk-*/MiniBrowser");
  const env = {
    ...screen.env,
    HOME: temporaryFolder(),
    // Its sandbox needs namespaces of its own, which a container may not allow.
    WEBKIT_DISABLE_SANDBOX_THIS_IS_DANGEROUS: "1",
    WEBKIT_DISABLE_COMPOSITING_MODE: "1",
  };
  const webkit = start([program, "--full-screen", `${host.ready.compactLink}&view=bare`], {
    env,
  });
  t.after(() => stop(webkit));
  // The viewer draws the host's cursor, so that goes into a corner that is not compared.
  display.run("xdotool", "mousemove", "639", "399");
  const area = { x: 0, y: 0, width: 640, height: 380 };
  for (const seed of [1, 3]) {
    await painter.show(page(seed));
    await becomes(() => crop(screen.framebuffer.read(), area), crop(page(seed), area));
  }
  saveScreenshot("viewer-webkit", screen.framebuffer.read());
});
