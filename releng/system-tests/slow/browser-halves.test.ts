// Signaling plug-ins' browser halves: the example of docs/plugins.md, MQTT's, and the export.
import assert from "node:assert/strict";
import { once } from "node:events";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createServer as createSecureServer } from "node:https";
import { connect } from "node:net";
import { extname, join } from "node:path";
import { pipeline } from "node:stream";
import { after, test } from "node:test";
import { createServer as createTlsServer } from "node:tls";
import { codePage } from "../../rig/artwork.ts";
import { chromium } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { Painter } from "../../rig/painter.ts";
import { FIXTURES, REPOSITORY } from "../../rig/plugins.ts";
import { ADDRESS, temporaryFolder, until } from "../../rig/processes.ts";
import { Product } from "../../rig/product.ts";
import { mosquitto, selfSigned } from "../../rig/servers.ts";
import { admit, becomes, saveScreenshot, share, startRelay, visit } from "../support.ts";

const display = await Display.open();
const { env } = display;
const painter = await Painter.open(display, codePage(320, 200, { seed: 0 }), "Editor");
const browser = await chromium({ flags: ["--ignore-certificate-errors"] });
const certificate = selfSigned();
const keys = { cert: readFileSync(certificate.cert), key: readFileSync(certificate.key) };
const broker = await mosquitto({ host: "secret", guest: "visit" }, certificate);
after(() => {
  painter.close();
  return Promise.all([browser.close(), broker.close(), display.close()]);
});

const SOURCE = `window:${painter.window}`;
const EXAMPLE = join(import.meta.dirname, "../../target/sse-1.0.0.jar");
const MQTT = `mqtt://host:secret@${ADDRESS}?guest-login=guest:visit`;

let pages = 0;
/** Checks the picture, and with a pause also signaling. */
async function follows(host, guest) {
  const page = codePage(320, 200, { seed: ++pages });
  await painter.show(page);
  await becomes(() => guest.picture(), page);
  host.type("pause");
  await guest.reach("paused");
  host.type("resume");
  await guest.reach("live");
}

async function listen(t, server) {
  await once(server.listen(0, ADDRESS), "listening");
  t.after(() => server.close());
  return `${ADDRESS}:${server.address().port}`;
}

/** An https site that has the folder at /team/viewer/, and sets only the media type. */
function staticSite(folder) {
  const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
  return createSecureServer(keys, ({ url }, response) => {
    const name = /^\/team\/viewer\/([\w.-]*)(\?|$)/.exec(url)?.[1];
    const file = join(folder, name || "index.html");
    if (name === undefined || !existsSync(file)) {
      response.writeHead(404).end();
    } else {
      response.writeHead(200, { "Content-Type": types[extname(file)] ?? "image/svg+xml" });
      response.end(readFileSync(file));
    }
  });
}

/** Puts TLS in front of the broker's WebSocket, which an https page needs. */
const secureBroker = () =>
  createTlsServer(keys, (socket) => pipeline(socket, connect(9001, ADDRESS), socket, () => {}));

/** The address bar changes once the host has answered on the new connection. */
const arrives = (guest, via) =>
  until(`a move to ${via}`, async () =>
    decodeURIComponent(await guest.page.evaluate(() => location.hash)).includes(`via=${via}`),
  );

test("the example of docs/plugins.md is installed during a call, and the room moves to it", async (t) => {
  const host = await share(t, { env }, SOURCE, "--admit=link");
  const guest = await visit(t, browser, `${host.link}&name=Ada`, "live");
  await guest.page.evaluate(() => {
    window.states = new Set();
    new MutationObserver(() => states.add(document.body.dataset.state)).observe(document.body, {
      attributeFilter: ["data-state"],
    });
  });
  const early = await visit(t, browser, `${host.link}&name=Bo&via=sse:x`, "noModule");
  saveScreenshot("viewer-no-module", await early.screenshot());
  await early.page.close();

  host.type(`install ${EXAMPLE}`);
  const moveTo = async (port) => {
    host.type(`signaling sse://${ADDRESS}:${port}`);
    await arrives(guest, `sse:http://${ADDRESS}:${port}`);
    return host.next("signalingChanged", { backend: "sse" });
  };
  await moveTo(7440);
  // This needs an origin that the first move's frame does not allow.
  const moved = await moveTo(7441);
  assert.deepEqual(await guest.page.evaluate(() => [...states].filter((s) => s !== "live")), []);
  await follows(host, guest);
  assert.deepEqual(guest.errors, []);
  await guest.page.reload();
  await guest.reach("live");
  assert.equal(await guest.page.evaluate(() => casement.room.localParticipant.id), "g1");

  const second = await visit(t, browser, `${moved.shortLink}&name=Cy`, "waiting");
  await admit(host, { name: "Cy" });
  await second.reach("live");
  await visit(t, browser, `${moved.link.replace(/room=.{4}/, "room=none")}&name=Di`, "noRoom");

  const requests = [];
  const undeclared = await listen(
    t,
    createServer(({ url }, response) => response.end(String(requests.push(url)))),
  );
  const astray = `${moved.link.replace(`${ADDRESS}:7441`, undeclared)}&name=Ed`;
  const blocked = await visit(t, browser, astray, "unreachable");
  await until("the policy's refusal", () => /Content Security Policy/.test(blocked.errors));
  assert.deepEqual(requests, []);

  // A relay that shares the data folder has the plug-in too.
  const relay = await startRelay(t, { env, data: host.data });
  const served = `http://${ADDRESS}:${relay.port}/signaling-sse.js`;
  assert.match(await (await fetch(served)).text(), /export const dial/);

  host.type("uninstall sse");
  const { link } = await host.next("signalingChanged", { backend: "lan" });
  await host.next("pluginRemoved");
  await follows(host, guest);
  assert.doesNotMatch((await fetch(link)).headers.get("content-security-policy"), /744\d/);
  await until("the relay to drop the module", async () => (await fetch(served)).status === 404);
});

test("guests join over MQTT from an export on a static site", async (t) => {
  const host = await share(t, { env }, SOURCE, "--admit=link");
  const early = await visit(t, browser, `${host.link}&name=Cy`, "live");
  await host.execute(`install ${REPOSITORY}#org.casement.mqtt.feature\ninstall ${EXAMPLE}`);
  const folder = temporaryFolder();
  const exporter = new Product(["viewer", "--export", folder, "--json"], { env, data: host.data });
  assert.deepEqual((await exporter.next("viewerExported")).modules, ["mqtt", "sse"]);
  assert.equal(await exporter.exitStatus(), 0);

  const page = `https://${await listen(t, staticSite(folder))}/team/viewer/`;
  host.type(
    `signaling ${MQTT}&websocket=wss://${await listen(t, secureBroker())}&page=${page}index.html`,
  );
  const { compactLink, shortLink } = await host.next("signalingChanged");
  assert.ok(shortLink.startsWith(`${page}#code=`), shortLink);
  // Its page has the catalogue's module, and takes the installed plug-in's in a frame.
  await arrives(early, "mqtt:wss:");
  await until("one frame beside the page", () => early.page.frames().length === 2);
  const guest = await visit(t, browser, `${compactLink}&name=Ada`, "live");
  await follows(host, guest);
  const second = await visit(t, browser, `${shortLink}&name=Bo`, "waiting");
  await admit(host, { name: "Bo" });
  await second.reach("live");
  // The early guest's page is from the host's web server, which stops once that guest has moved.
  const unexpected = early.errors.filter((error) => !error.includes("resource: net::ERR_"));
  assert.deepEqual([unexpected, guest.errors, second.errors], [[], [], []]);
  const directive = await guest.page.evaluate(
    () =>
      new Promise((resolve) => {
        addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective));
        document.head.appendChild(document.createElement("script")).text = "1";
      }),
  );
  assert.match(directive, /^script-src/);
});

test("MQTT links work with a plug-in of version 1, and from a relay with none", async (t) => {
  const data = temporaryFolder();
  cpSync(join(FIXTURES, "version-1/data/plugins"), join(data, "plugins"), {
    recursive: true,
    filter: (path) => !/fixture[\w.]*\.jar$/.test(path),
  });
  const [host, relay] = await Promise.all([
    share(t, { env, data }, SOURCE, "--admit=link", "--signaling", MQTT),
    startRelay(t, { env }),
  ]);
  await follows(host, await visit(t, browser, `${host.link}&name=Ada`, "live"));
  const link = host.link.replace(/^[^#]+/, `http://${ADDRESS}:${relay.port}/`);
  const guest = await visit(t, browser, `${link}&name=Bo`, "live");

  // This is how a page of version 1 that is still open gets at MQTT.
  await guest.page.addScriptTag({ url: "mqtt.js" });
  const outcome = await guest.page.evaluate(
    (via) =>
      new Promise((resolve) => {
        const listener = { opened: () => resolve("opened"), closed: () => resolve("closed") };
        casementMqtt.dial({ page: "", via }, { room: "none" }, listener);
      }),
    `mqtt:ws://guest:visit@${ADDRESS}:9001`,
  );
  assert.equal(outcome, "opened");

  // An update takes the room over from the version that it replaces.
  await host.execute("install mqtt");
  await host.next("signalingChanged", { backend: "mqtt" });
  await follows(host, guest);
  assert.ok(!host.events.some(({ code }) => code === "signalingFallback"));
});
