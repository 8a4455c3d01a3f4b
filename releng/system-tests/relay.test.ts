import assert from "node:assert/strict";
import { after, test } from "node:test";
import { chromium } from "../rig/browser.ts";
import { Display } from "../rig/display.ts";
import { ADDRESS, temporaryFolder } from "../rig/processes.ts";
import { Product } from "../rig/product.ts";
import { proxy, selfSigned } from "../rig/servers.ts";
import { dataWithSettings, refuses, share, startRelay, visitAndAdmit } from "./support.ts";

const display = await Display.open();
const { env } = display;
const browser = await chromium({ flags: ["--ignore-certificate-errors"] });
after(() => Promise.all([browser.close(), display.close()]));

const certificate = selfSigned();
const trusting = dataWithSettings({ "org.casement.signaling.relay": { trust: certificate.cert } });

const refusesRoom = (location, cause, data = trusting) =>
  refuses(
    new Product(["share", "--source", "screen", "--signaling", location], { env, data }),
    1,
    cause,
  );

test("a relay works with its own certificate, a path and a token", async (t) => {
  const { port } = await startRelay(
    t,
    display,
    "--cert",
    certificate.cert,
    "--key",
    certificate.key,
    "--path=team/share/",
    "--token=t0ken",
  );
  const place = `${ADDRESS}:${port}/team/share`;
  await refusesRoom(`wss://${place}`, /needs a token/);
  await refusesRoom(`wss://wrong@${place}`, /does not accept the token/);
  await refusesRoom(`wss://t0ken@${place}`, /not trusted/, temporaryFolder());
  await refusesRoom(`wss://t0ken@${ADDRESS}:${port}`, /check its path/);
  const host = await share(
    t,
    { env, data: trusting },
    "screen",
    "--signaling",
    `wss://t0ken@${place}`,
  );
  assert.ok(host.link.startsWith(`https://${place}/#`));
  assert.doesNotMatch(host.lines.join(), /t0ken/);
  assert.equal(
    (await visitAndAdmit(t, browser, host, `${host.ready.shortLink}#view=bare`)).address,
    ADDRESS,
  );
});

test("a relay works under a sub-path, behind a proxy that terminates TLS", async (t) => {
  const inner = await startRelay(t, display, "--bind", "127.0.0.1", "--behind-proxy");
  const outer = await proxy(certificate, "/casement", inner.port, "198.51.100.7");
  const host = await share(
    t,
    { env, data: trusting },
    "screen",
    "--signaling",
    `https://${ADDRESS}:${outer}/casement/`,
  );
  assert.equal(
    (await visitAndAdmit(t, browser, host, `${host.link}&view=bare`)).address,
    "198.51.100.7",
  );
});
