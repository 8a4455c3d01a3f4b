import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { createServer as createTlsServer } from "node:https";
import { dirname, join } from "node:path";
import { after, test } from "node:test";
import { Display } from "../../rig/display.ts";
import { REPOSITORY } from "../../rig/plugins.ts";
import { ADDRESS, run, temporaryFolder, until } from "../../rig/processes.ts";
import { Product, productIn } from "../../rig/product.ts";
import { Tinyproxy } from "../../rig/proxy.ts";
import {
  JANUS_KEYS,
  janus,
  mosquitto,
  selfSigned,
  proxy as tlsTerminator,
} from "../../rig/servers.ts";
import { Site } from "../../rig/site.ts";
import { becomes, dataWithSettings, joinRoom, refuses, share } from "../support.ts";

/** Two computers from which nothing but the proxy can be reached. */
const [office, branch] = [await Site.open(), await Site.open()];
for (const site of [office, branch]) {
  // These are ranges, because nft would merge two single ports into one comparison.
  site.impair("th dport != 3128-3129 th sport != 3128-3129");
}

const display = await Display.open({ width: 640, height: 400, enter: office.enter });
display.run("xsetroot", "-mod", "7", "5", "-fg", "red", "-bg", "blue");
const certificate = selfSigned();
const { cert, key } = certificate;

const wssPort = await tlsTerminator(certificate, "", 9001, ADDRESS);
const login = { user: "ada", password: "s3cr3t" };
const proxy = await Tinyproxy.start({
  login,
  connectPorts: [443, 1883, 7430, 7443, 8188, 8883, 9001, wssPort],
});

function serveRepository({ url }, response) {
  try {
    response.end(readFileSync(join(REPOSITORY, url)));
  } catch {
    response.writeHead(404).end();
  }
}
const webServers = [
  createServer(serveRepository).listen(80),
  createTlsServer({ cert: readFileSync(cert), key: readFileSync(key) }, serveRepository).listen(
    443,
  ),
];
const relays = [
  ["--port", "7430", "--token", "t0ken"],
  ["--port", "7443", "--cert", cert, "--key", key],
].map((args) => new Product(["relay", "--json", ...args], display));
const [broker, mediaServer] = await Promise.all([
  mosquitto({ host: "pw", guest: "visit" }, certificate),
  janus(),
  ...relays.map((relay) => relay.next("ready")),
]);
after(() => {
  webServers.map((server) => server.close());
  const parts = [proxy, office, branch, broker, mediaServer, display, ...relays];
  return Promise.all(parts.map((part) => part.close()));
});

const RELAY = `ws://t0ken@${ADDRESS}:7430`;
const BROKER = `mqtt://host:pw@${ADDRESS}?guest-login=guest:visit`;
const janusOn = (port) =>
  `janus:ws://${ADDRESS}:${port}?api-secret=${JANUS_KEYS.api}&admin-key=${JANUS_KEYS.admin}`;

/** The data folder into which the first test installs the plug-ins. */
const data = dataWithSettings({
  "org.casement.signaling.relay": { trust: cert },
  "org.casement.signaling.mqtt": { trust: cert },
});

function at(site, variables, folder = data) {
  return { env: { ...display.env, ...variables }, data: folder, command: productIn(site.enter) };
}

function assertNoPassword(...products) {
  for (const product of products) {
    const log = run(["find", join(product.data, "logs"), "-type", "f", "-exec", "cat", "{}", "+"]);
    assert.doesNotMatch(`${product.lines}${product.stderr}${log}`, /s3cr3t|YWRhOn/);
  }
}

test("plug-ins are downloaded through the proxy, over http and https", async () => {
  // CASEMENT_JAVA_OPTS cannot hold a space, which every temporary folder has.
  const store = join(dirname(temporaryFolder()), "trusted.p12");
  run([
    "keytool",
    "-importcert",
    "-noprompt",
    "-storepass",
    "public",
    "-file",
    cert,
    "-keystore",
    store,
  ]);
  const trust = `-Djavax.net.ssl.trustStore=${store} -Djavax.net.ssl.trustStorePassword=public`;
  const CASEMENT_JAVA_OPTS = `${process.env.CASEMENT_JAVA_OPTS ?? ""} ${trust}`;
  for (const [scheme, name] of [
    ["http", "mqtt"],
    ["https", "janus"],
  ]) {
    const install = ["plugins", "install", `${scheme}://${ADDRESS}/#org.casement.${name}.feature`];
    const product = new Product(install, at(office, { all_proxy: proxy.url, CASEMENT_JAVA_OPTS }));
    assert.equal(await product.exitStatus(), 0, product.stderr);
    const wrong = `${login.user}:not-s3cr3t@${proxy.authority}`;
    await refuses(
      new Product(install, at(office, { all_proxy: wrong })),
      1,
      /because the proxy 10.77.0.1:3128 from all_proxy does not accept the log-in/,
    );
  }
});

test("a host and a guest, each behind the proxy, meet on a relay and on a broker", async (t) => {
  const host = await share(
    t,
    at(office, { http_proxy: proxy.url }),
    "screen",
    ...["--signaling", RELAY, "--admit=link", "--verbose"],
  );
  const escaped = proxy.url.replace("http://", "").replace("s3", "%733");
  const guest = await joinRoom(t, at(branch, { HTTPS_PROXY: escaped }), host.link, "--verbose");
  await guest.next("trackSubscribed");
  await becomes(() => guest.snapshot("host.t1"), display.framebuffer.read());

  for (const [location, hostPort, guestPort] of [
    [`wss://${ADDRESS}:7443`, 7443, 7443],
    [BROKER, 1883, 9001],
    [`${BROKER.replace("mqtt", "mqtts")}&websocket=wss://${ADDRESS}:${wssPort}`, 8883, wssPort],
  ]) {
    const earlier = proxy.requests.length;
    host.type(`signaling ${location}`);
    await host.next("signalingChanged");
    await until("both to connect", () =>
      [hostPort, guestPort].every((port) =>
        proxy.requests.slice(earlier).includes(`CONNECT ${ADDRESS}:${port}`),
      ),
    );
    host.type(`say ${hostPort}`);
    await guest.next("message", { text: String(hostPort) });
  }
  assertNoPassword(host, guest);
});

test("the servers' own refusals and the proxy's are told apart", async (t) => {
  const host = await share(t, at(office, { https_proxy: proxy.url }), "screen");
  const closed = /the proxy 10.77.0.1:3128 from https_proxy refuses that server or its port 9;/;
  for (const [command, cause] of [
    [`signaling ws://wrong@${ADDRESS}:7430`, /does not accept the token/],
    [`signaling ws://${ADDRESS}:7430`, /needs a token/],
    [`signaling ws://${ADDRESS}:9`, closed],
    [`signaling ws://${ADDRESS}:8,ws://${ADDRESS}:9`, /proxy .* gets no connection to it/],
    [`signaling mqtt://host:wrong@${ADDRESS}`, /^The broker \S+ does not accept the log-in/],
    [`signaling mqtts://host:pw@${ADDRESS}?trust=`, /certificate that is not trusted/],
    // The certificate is trusted, but the broker's other address is not in it.
    [`signaling mqtts://host:pw@${office.address.replace(/2$/, "1")}`, /or not for its name/],
    [`signaling mqtt://${ADDRESS}:9`, closed],
    [`transport ${janusOn(9)}`, closed],
  ]) {
    host.type(command);
    assert.match((await host.next("error")).message, cause, command);
  }
  host.type(`signaling ${RELAY},ws://${ADDRESS}:9`);
  await host.next("signalingChanged");
  host.type(`transport ${janusOn(8188)}`);
  await host.next("transportChanged", { transport: "janus" });
});

test("a proxy that is in the way is named, with the cause and without its password", async () => {
  const cases = [
    [proxy.authority, /proxy 10.77.0.1:3128 from http_proxy needs a log-in/],
    [proxy.url.replace("ada", "eve"), /3128 from http_proxy does not accept the log-in/],
    [proxy.url.replace("http", "socks5"), /3128 from http_proxy is a SOCKS proxy/],
  ];
  for (const [http_proxy, cause] of cases) {
    const args = ["share", "--source", "screen", "--signaling", RELAY];
    const product = new Product(args, at(office, { http_proxy }, temporaryFolder()));
    await refuses(product, 1, cause);
    assertNoPassword(product);
  }
});

test("GNOME's proxy is used with the log-in from the settings, and the doctor says so", async () => {
  const config = temporaryFolder();
  mkdirSync(join(config, "glib-2.0/settings"), { recursive: true });
  writeFileSync(
    join(config, "glib-2.0/settings/keyfile"),
    `[system/proxy]\nmode='manual'\n[system/proxy/https]\nhost='${ADDRESS}'\nport=3128\n`,
  );
  const gnome = {
    XDG_CURRENT_DESKTOP: "GNOME",
    XDG_CONFIG_HOME: config,
    GSETTINGS_BACKEND: "keyfile",
    GIO_USE_PROXY_RESOLVER: undefined,
  };
  const settings = { "org.casement.proxy": login, "org.casement.signaling.relay": { trust: cert } };
  const doctor = new Product(
    ["doctor", "--json", "--signaling", `wss://${ADDRESS}:7443`],
    at(office, gnome, dataWithSettings(settings)),
  );
  assert.match(
    (await doctor.next("check", { check: "proxy", status: "ok" })).message,
    /proxy 10.77.0.1:3128 from the system's settings, with a log-in/,
  );
  await doctor.next("check", { check: "signaling", status: "ok" });
  await doctor.exitStatus();
  assertNoPassword(doctor);
});

test("on a LAN, a proxy that refuses the host's port keeps no guest out", async (t) => {
  const launch = at(office, { http_proxy: proxy.url });
  const host = await share(t, launch, "screen", "--admit=link");
  await joinRoom(t, launch, host.link);
  assert.ok(proxy.requests.includes(`CONNECT ${new URL(host.link).host}`));
});
