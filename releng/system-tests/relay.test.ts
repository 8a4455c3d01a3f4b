import assert from "node:assert/strict";

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { chromium, Guest } from "../rig/browser.ts";
import { Display } from "../rig/display.ts";
import { ADDRESS, temporaryFolder, until } from "../rig/processes.ts";
import { Product } from "../rig/product.ts";
import { proxy, selfSigned, slowRoute } from "../rig/servers.ts";
import { refuses } from "./support.ts";

const display = await Display.open();
const { env } = display;
const browser = await chromium({ flags: ["--ignore-certificate-errors"] });
after(() => Promise.all([browser.close(), display.close()]));

const certificate = selfSigned();
const trusting = temporaryFolder();
writeFileSync(
  join(trusting, "settings.json"),
  JSON.stringify({ "org.casement.signaling.relay": { trust: certificate.cert } }),
);

async function relay(t, ...words) {
  const started = new Product(["relay", "--json", "--port", "0", ...words], { env });
  t.after(() => started.close());
  return (await started.next("ready")).port;
}

async function share(t, location) {
  const host = await Product.share(["--source", "screen", "--signaling", location], {
    env,
    data: trusting,
  });
  t.after(() => host.close());
  return host;
}

const refusesRoom = (location, cause, data = trusting) =>
  refuses(
    new Product(["share", "--source", "screen", "--signaling", location], { env, data }),
    1,
    cause,
  );

async function admit(t, host, link) {
  const guest = await Guest.open(browser, link);
  t.after(() => guest.close());
  const request = await host.next("joinRequested");
  host.type(`admit ${request.participant}`);
  await guest.reach("live");
  return request;
}

test("with its own certificate, a path and a token", async (t) => {
  const port = await relay(
    t,
    "--cert",
    certificate.cert,
    "--key",
    certificate.key,
    "--path",
    "team/share/",
    "--token",
    "t0ken",
  );
  const place = `${ADDRESS}:${port}/team/share`;
  await refusesRoom(`wss://${place}`, /needs a token/);
  await refusesRoom(`wss://wrong@${place}`, /does not accept the token/);
  await refusesRoom(`wss://t0ken@${place}`, /not trusted/, temporaryFolder());
  await refusesRoom(`wss://t0ken@${ADDRESS}:${port}`, /check its path/);
  const host = await share(t, `wss://t0ken@${place}`);
  assert.ok(host.link.startsWith(`https://${place}/#`));
  assert.doesNotMatch(host.lines.join(), /t0ken/);
  assert.equal((await admit(t, host, `${host.ready.shortLink}#view=bare`)).address, ADDRESS);
});

test("behind a proxy that ends TLS under a sub-path", async (t) => {
  const inner = await relay(t, "--bind", "127.0.0.1", "--behind-proxy");
  const outer = await proxy(certificate, "/casement", inner, "198.51.100.7");
  const host = await share(t, `https://${ADDRESS}:${outer}/casement/`);
  assert.equal((await admit(t, host, `${host.link}&view=bare`)).address, "198.51.100.7");
});

test("someone who knows a room's id and code cannot take them over", async (t) => {
  const port = await relay(t);
  const host = await share(t, `ws://${ADDRESS}:${port}`);
  const code = host.ready.shortLink.slice(-6);
  // A guest by the short link shows that the relay has the code.
  await admit(t, host, `${host.ready.shortLink}#view=bare`);
  const rival = new WebSocket(`ws://${ADDRESS}:${port}/host?room=${host.ready.room}`, {
    headers: { "Casement-Room-Secret": host.ready.room },
  });
  t.after(() => rival.close());
  rival.binaryType = "arraybuffer";
  const heard = [];
  rival.onmessage = ({ data }) => heard.push(new Uint8Array(data)[0]);
  await until("the connection", () => rival.readyState === WebSocket.OPEN);
  const [ADVERTISE, CODE_TAKEN] = [3, 4];
  rival.send(Uint8Array.of(ADVERTISE, 6, ...Buffer.from(code), 0));
  await until("the relay's answer", () => heard.length > 0);
  await admit(t, host, `${host.link}&view=bare`);
  await admit(t, host, `${host.ready.shortLink}#view=bare`);
  assert.deepEqual(heard, [CODE_TAKEN]);
});

test("of several relays, the quickest is used, or the one in the region", async (t) => {
  const near = await relay(t, "--region", "eu");
  const far = await slowRoute(await relay(t, "--region", "us"), 400);
  const all = [far, 7999, near].map((port) => `ws://${ADDRESS}:${port}`).join();
  assert.equal((await share(t, all)).ready.port, near);
  assert.equal((await share(t, `${all}#US`)).ready.port, far);
  await refusesRoom(`${all}#asia`, /No relay in the region "asia".*\(us\).*\(eu\)/);
  const health = await fetch(`http://${ADDRESS}:${near}/health`);
  assert.deepEqual(await health.json(), { status: "ok", version: 1, region: "eu" });
});

test("a relay that cannot start says why", async (t) => {
  for (const [words, status, cause] of [
    [["--port", String(await relay(t))], 1, /in use/],
    [["--port", "70000"], 2, /--port/],
    [["--key", certificate.key], 2, /needs --cert/],
    [["--cert", "/no/such.pem"], 1, /such\.pem/],
    [["--cert", certificate.cert], 1, /key/],
    [["--cert", certificate.cert, "--key", selfSigned().key], 1, /key/],
  ]) {
    await refuses(new Product(["relay", ...words], { env }), status, cause);
  }
});
