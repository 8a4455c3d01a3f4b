// A server with a domain, between a host and a guest who are each behind a symmetric NAT.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { connect } from "node:tls";
import { pebble } from "../../rig/acme.ts";
import { chromium } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { ADDRESS, temporaryFolder, until } from "../../rig/processes.ts";
import { Product, productIn } from "../../rig/product.ts";
import { Tinyproxy } from "../../rig/proxy.ts";
import { FAULTS, resolving, Site } from "../../rig/site.ts";
import { SoundCard } from "../../rig/sound.ts";
import {
  admit,
  becomes,
  closeAfter,
  dataWithSettings,
  eventuallyEquals,
  refuses,
  share,
  visit,
} from "../support.ts";

const DOMAIN = "share.test";
const withDomain = resolving(DOMAIN);
const [home, office] = [await Site.open({ behindNat: true }), await Site.open({ behindNat: true })];
const display = await Display.open({ width: 640, height: 400, enter: home.enter });
display.run("xsetroot", "-mod", "7", "5", "-fg", "red", "-bg", "blue");
const [hostCard, guestCard] = [await SoundCard.open(), await SoundCard.open()];
const authority = await pebble({ port: 14000, enter: withDomain });
const browser = await chromium({
  enter: office.enter,
  env: { ...process.env, ...guestCard.env },
  flags: [
    "--headless",
    `--host-resolver-rules=MAP ${DOMAIN}* ${ADDRESS}, MAP * ~NOTFOUND, EXCLUDE 10.77.*`,
    "--ignore-certificate-errors",
    "--autoplay-policy=no-user-gesture-required",
  ],
});
after(() =>
  Promise.all(
    [browser, authority, hostCard, guestCard, display, home, office].map((part) => part.close()),
  ),
);

const onServer = (data = temporaryFolder()) => ({
  env: process.env,
  command: productIn(withDomain),
  data,
});
const startServer = (t, launch, ...args) =>
  closeAfter(t, new Product(["relay", "--json", "--domain", DOMAIN, ...args], launch));

/** The setting stands in for a public authority, whose root Java would know. */
const atHome = () => ({
  env: { ...display.env, ...hostCard.env },
  command: productIn([...home.enter, ...withDomain]),
  data: dataWithSettings({ "org.casement.signaling.relay": { trust: authority.root } }),
});

/** Returns the serial number of the server's certificate, which is verified if there is a root. */
async function serialAt(port, root) {
  const trust = root ? { ca: readFileSync(root) } : { rejectUnauthorized: false };
  const socket = connect({ host: ADDRESS, port, servername: DOMAIN, ...trust });
  await once(socket, "secureConnect");
  const { serialNumber } = socket.getPeerCertificate();
  socket.destroy();
  return serialNumber;
}

test("one command and one pasted line get a guest in, also with all but TCP 443 blocked", async (t) => {
  const launch = onServer();
  const server = startServer(t, launch, "--turn", "--agree-tos", ...authority.options);
  const { signaling, ports } = await server.next("ready");
  assert.match(signaling, /^wss:\/\/[\da-f]{32}@share\.test$/);
  assert.deepEqual(ports, ["443/tcp", "3478/tcp", "3478/udp", "49152-65535/udp"]);
  const serial = await serialAt(443, authority.root);

  for (const [fault, hertz] of [
    [undefined, 440],
    [FAULTS.allButHttps, 660],
  ]) {
    await t.test(fault ? "through firewalls" : "through NAT", async (inner) => {
      for (const site of fault ? [home, office] : []) {
        site.impair(fault);
      }
      const tone = hostCard.tone(hertz, "speaker");
      inner.after(() => tone.kill());
      const args = ["--source=system-audio", "--network-quality=1,3", "--signaling", signaling];
      const host = await share(inner, atHome(), "screen", ...args);
      assert.equal(host.ready.reach, "anywhere");
      const guest = await visit(inner, browser, `${host.ready.compactLink}&name=Ada`);
      await admit(host);
      await eventuallyEquals(() => {
        const { receiveVideo, receiveAudio } = host.quality("g1")?.metrics ?? {};
        return [receiveVideo?.route, receiveAudio?.route];
      }, ["turn", "turn"]);
      await becomes(() => guest.picture(), display.framebuffer.read());
      await guestCard.plays(hertz);
    });
  }

  await t.test("the doctor finds the one way that is open", async () => {
    const doctor = new Product(["doctor", "--json", "--signaling", signaling], atHome());
    assert.equal(await doctor.exitStatus(), 0, doctor.lines.join("\n"));
    assert.deepEqual(
      doctor.events
        .filter(({ check }) => ["signaling", "stun", "turn"].includes(check))
        .map(({ check, status }) => `${check} ${status}`),
      ["signaling ok", "stun warning", "turn warning", "turn warning", "turn ok"],
    );
  });

  await t.test("a restart keeps the token, the agreement and the certificate", async (inner) => {
    assert.equal(await server.terminate(), 0);
    assert.equal(server.stderr, "");
    const again = startServer(inner, launch, ...authority.options);
    assert.equal((await again.next("ready")).signaling, signaling);
    assert.equal(await serialAt(443, authority.root), serial);
  });
});

test("a certificate is got and renewed through a proxy, and an open relay has no token", async (t) => {
  const options = { port: 14002, enter: withDomain, tlsPort: 8443, validSeconds: 6 };
  const hasty = closeAfter(t, await pebble(options));
  const args = ["--port=8443", "--open", "--agree-tos", ...hasty.options];
  const proxy = closeAfter(t, await Tinyproxy.start({ login: { user: "ann", password: "pw" } }));
  const env = { ...process.env, https_proxy: proxy.url };
  const server = startServer(t, { ...onServer(), env }, ...args);
  assert.equal((await server.next("ready")).signaling, "wss://share.test:8443");
  const first = await serialAt(8443);
  await until("a new certificate", async () => (await serialAt(8443)) !== first);
  assert.ok(proxy.requests.includes(`CONNECT ${ADDRESS}:14002`));
});

test("a server that can get no certificate says why", async (t) => {
  const start = (...args) => startServer(t, onServer(), "--port=0", ...args);
  await Promise.all([
    refuses(start(...authority.options), 2, /terms of service; read data:.* and add --agree-tos/),
    refuses(start("--agree-tos", ...authority.options), 1, /could not verify .* port 443 is open/),
    refuses(start(...authority.options.slice(0, 2)), 1, /not trusted; name it with --acme-trust/),
  ]);
});
