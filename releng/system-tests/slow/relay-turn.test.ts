// A relay's own TURN server, with no domain and no token.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { Display } from "../../rig/display.ts";
import { ADDRESS, run, until } from "../../rig/processes.ts";
import { Product, productIn } from "../../rig/product.ts";
import { Site } from "../../rig/site.ts";
import { becomes, joinRoom, share, startRelay } from "../support.ts";

const display = await Display.open({ width: 320, height: 200 });
display.run("xsetroot", "-mod", "7", "5", "-fg", "red", "-bg", "blue");
const cloud = await Site.open({ behindNat: true });
after(() => Promise.all([display.close(), cloud.close()]));

/** Connects as a host does, and returns the servers and credentials that the relay hands out. */
async function welcomeFrom(address) {
  const headers = { "Casement-Room-Secret": "test", "Casement-Accepts": "welcome" };
  const socket = new WebSocket(`${address}/host`, { headers });
  const [{ data }] = await once(socket, "message");
  socket.close();
  return JSON.parse(await data.slice(3).text());
}

/** Asks for an allocation and for a channel to a peer, with coturn's client. Returns its output. */
function allocate(server, { user, password }, peer) {
  const args = ["-v", "-c", "-n", "1", "-u", user, "-w", password, "-e", peer, server];
  return String(spawnSync("turnutils_uclient", args, { timeout: 30_000 }).stdout);
}

const coturnOf = (relay) => Number(readFileSync(join(relay.data, "coturn-3478/pid"), "utf8"));
const listens = () => run(["ss", "-Hltn", "sport = :3478"]) !== "";

async function watchThroughTurn(t, host) {
  const guest = await joinRoom(t, display, host.link);
  await until("TURN", () => host.quality(guest.id)?.metrics?.receiveVideo?.route === "turn");
  await becomes(() => guest.snapshot("host.t1"), display.framebuffer.read());
  await guest.close();
}

const RELAY_ONLY = ["--relay-only", "--admit=link", "--network-quality=1,3", "--signaling"];

test("a host needs only the relay's address, beyond its first credentials and a crash of coturn", async (t) => {
  const relay = await startRelay(t, display, "--turn", "--turn-seconds=15");
  const { signaling } = relay.events[0];
  assert.equal(signaling, `ws://${ADDRESS}:${relay.port}`);
  const host = await share(t, display, "screen", ...RELAY_ONLY, signaling);
  assert.equal(host.ready.reach, "network");
  // These are no older than the host's first.
  const early = await welcomeFrom(signaling);

  for (const peer of ["10.77.0.9", "172.16.0.9", "192.168.0.9", "169.254.7.7", "127.0.0.1"]) {
    assert.match(allocate(ADDRESS, await welcomeFrom(signaling), peer), /error 403/, peer);
  }
  const crashed = coturnOf(relay);
  process.kill(crashed, "SIGKILL");
  await until("a new coturn", () => ![0, crashed].includes(coturnOf(relay)) && listens());
  await until("the first credentials to expire", () =>
    /Cannot complete Allocation/.test(allocate(ADDRESS, early, "10.77.0.9")),
  );
  await watchThroughTurn(t, host);

  host.type("signaling lan");
  assert.match((await host.next("error")).message, /relay-only needs a TURN server/);
  assert.match(relay.stderr, /coturn has ended with status 137, and is started again/);
  relay.process.kill("SIGKILL");
  await until("coturn to end with its relay", () => !listens());
});

test("a second node hands out the TURN server of a first, which is behind 1:1 NAT", async (t) => {
  cloud.forwardAllPorts();
  const env = { ...process.env, CASEMENT_TURN_SECRET: "shared-s3cret" };
  const inCloud = { env, command: productIn(cloud.enter) };
  const [first, second] = await Promise.all([
    startRelay(t, inCloud, "--turn", "--public-address", cloud.address),
    startRelay(t, { env }, "--ice", `turn:${cloud.address}`, "--token=t0k"),
  ]);
  const welcome = await welcomeFrom(first.events[0].signaling);
  assert.match(welcome.urls, new RegExp(`^stun:${cloud.address}:3478 `));
  assert.match(
    allocate(cloud.address, welcome, "10.77.0.9"),
    RegExp(`relay addr: ${cloud.address}`),
  );

  const line = second.events[0].signaling.replace("TOKEN", "t0k");
  const host = await share(t, display, "screen", ...RELAY_ONLY, line);
  await watchThroughTurn(t, host);
  const outputs = [first, second, host].map(({ lines, stderr }) => lines + stderr);
  assert.doesNotMatch(outputs.join(), /s3cret|t0k/);

  const doctor = new Product(["doctor", "--json", "--signaling", line], display);
  assert.equal((await doctor.next("check", { check: "turn" })).status, "ok");
  await doctor.exitStatus();
});
