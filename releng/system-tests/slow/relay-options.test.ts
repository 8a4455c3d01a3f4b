import assert from "node:assert/strict";
import { after, test } from "node:test";
import { chromium } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { ADDRESS, until } from "../../rig/processes.ts";
import { Product } from "../../rig/product.ts";
import { selfSigned, slowRoute } from "../../rig/servers.ts";
import { refuses, share, startRelay, visitAndAdmit } from "../support.ts";

const display = await Display.open();
const { env } = display;
const browser = await chromium();
after(() => Promise.all([browser.close(), display.close()]));

test("someone who knows a room's id and code cannot take them over", async (t) => {
  const { port } = await startRelay(t, display);
  const host = await share(t, display, "screen", "--signaling", `ws://${ADDRESS}:${port}`);
  const code = host.ready.shortLink.slice(-6);
  // A guest by the short link shows that the relay has the code.
  await visitAndAdmit(t, browser, host, `${host.ready.shortLink}#view=bare`);
  const rival = new WebSocket(`ws://${ADDRESS}:${port}/host?room=${host.ready.room}`, {
    headers: { "Casement-Room-Secret": host.ready.room },
  });
  t.after(() => rival.close());
  rival.binaryType = "arraybuffer";
  const received = [];
  rival.onmessage = ({ data }) => received.push(new Uint8Array(data)[0]);
  await until("the connection", () => rival.readyState === WebSocket.OPEN);
  const [ADVERTISE, CODE_TAKEN] = [3, 4];
  rival.send(Uint8Array.of(ADVERTISE, 6, ...Buffer.from(code), 0));
  await until("the relay's answer", () => received.length > 0);
  await visitAndAdmit(t, browser, host, `${host.link}&view=bare`);
  await visitAndAdmit(t, browser, host, `${host.ready.shortLink}#view=bare`);
  assert.deepEqual(received, [CODE_TAKEN]);
});

test("of several relays, the quickest is used, or the one in the region", async (t) => {
  const [eu, us] = [
    await startRelay(t, display, "--region=eu"),
    await startRelay(t, display, "--region=us"),
  ];
  // A relay's first answer is slow, because it loads classes. That must not decide which is
  // quickest.
  for (const [{ port }, region] of [
    [eu, "eu"],
    [us, "us"],
  ]) {
    const health = await fetch(`http://${ADDRESS}:${port}/health`);
    assert.deepEqual(await health.json(), { status: "ok", version: 1, region });
  }
  const [near, far] = [eu.port, await slowRoute(us.port, 400)];
  const all = [far, 7999, near].map((port) => `ws://${ADDRESS}:${port}`).join();
  assert.equal((await share(t, display, "screen", "--signaling", all)).ready.port, near);
  assert.equal((await share(t, display, "screen", "--signaling", `${all}#US`)).ready.port, far);
  await refuses(
    new Product(["share", "--source=screen", "--signaling", `${all}#asia`], display),
    1,
    /No relay in the region "asia".*\(us\).*\(eu\)/,
  );
});

test("a relay that cannot start says why", async (t) => {
  const certificate = selfSigned();
  for (const [args, status, cause] of [
    [["--port", String((await startRelay(t, display)).port)], 1, /in use/],
    [["--key", certificate.key], 2, /needs --cert/],
    // ServerCertificateTest has more cases of bad certificates.
    [["--cert", certificate.cert], 1, /key/],
  ]) {
    await refuses(new Product(["relay", ...args], { env }), status, cause);
  }
});
