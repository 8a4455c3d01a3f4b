import assert from "node:assert/strict";
import { after, test } from "node:test";
import { chromium } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { ADDRESS, until } from "../../rig/processes.ts";
import { Product, productIn } from "../../rig/product.ts";
import { coturn, selfSigned } from "../../rig/servers.ts";
import { FAULTS, resolving, Site } from "../../rig/site.ts";
import { admit, becomes, joinRoom, refuses, share, visit } from "../support.ts";

const SECRET = "shared-s3cret";
const [home, office] = [await Site.open({ behindNat: true }), await Site.open({ behindNat: true })];
const display = await Display.open({ width: 640, height: 400, enter: home.enter });
display.run("xsetroot", "-mod", "7", "5", "-fg", "red", "-bg", "blue");
const { env } = display;
const servers = [
  await coturn(3478, selfSigned(), ["use-auth-secret", `static-auth-secret=${SECRET}`]),
  await coturn(3480, selfSigned(), ["lt-cred-mech", "user=ann:fixed-pass"]),
  new Product(["relay", "--json", "--port", "7430"], { env }),
];
await servers[2].next("ready");
const browser = await chromium({
  enter: office.enter,
  flags: [
    `--host-resolver-rules=MAP turn.test* ${ADDRESS}, MAP * ~NOTFOUND, EXCLUDE 10.77.*`,
    "--ignore-certificate-errors",
  ],
});
after(() => Promise.all([browser, display, home, office, ...servers].map((part) => part.close())));

/** How to start the product at a site, where the name turn.test resolves. */
const at = ({ enter }) => ({ env, command: productIn([...enter, ...resolving("turn.test")]) });
const RELAY = ["--signaling", `ws://${ADDRESS}:7430`];

for (const [name, fault, args] of [
  [
    "turn: and a shared secret",
    "",
    ["--ice", "stun:turn.test", "--ice", "turn:turn.test", "--turn-secret", SECRET],
  ],
  [
    "turns:, fixed credentials and no UDP",
    FAULTS.udp,
    [
      "--ice",
      "turns:turn.test:3481",
      "--turn-user",
      "ann",
      "--turn-password",
      "fixed-pass",
      "--relay-only",
    ],
  ],
]) {
  test(`two networks behind NAT meet through coturn, with ${name}`, async (t) => {
    for (const site of fault ? [home, office] : []) {
      site.impair(fault);
      t.after(() => site.restore());
    }
    const host = await share(t, at(home), "screen", "--network-quality=1,3", ...RELAY, ...args);
    const guest = await visit(t, browser, `${host.link}&name=Ada`);
    await admit(host);
    const [javaGuest] = await Promise.all([joinRoom(t, at(office), host.link), admit(host)]);
    const routes = () => ["g1", "g2"].map((id) => host.quality(id)?.metrics?.receiveVideo?.route);
    await until(
      () => `TURN, not ${routes()}`,
      () => routes().every((route) => route === "turn"),
    );
    await becomes(() => guest.picture(), display.framebuffer.read());
    await becomes(() => javaGuest.snapshot("host.t1"), display.framebuffer.read());
    assert.doesNotMatch(
      [host, javaGuest].map(({ lines, stderr }) => lines + stderr).join(),
      /s3cret|fixed-pass/,
    );
  });
}

async function runDoctor(site, args, status) {
  const doctor = new Product(["doctor", "--json", ...args], at(site));
  assert.equal(await doctor.exitStatus(), status, doctor.lines.join("\n"));
  return doctor.events
    .map(({ check, status, message }) => `${check} ${status}: ${message}`)
    .join("\n");
}

test("the doctor passes a good set-up, and names each fault with its fix", async () => {
  const good = await runDoctor(
    home,
    [...RELAY, "--ice", "stun:turn.test", "--ice", "turn:turn.test", "--turn-secret", SECRET],
    0,
  );
  for (const check of [
    "settings",
    "data",
    "capture",
    "network",
    "signaling",
    "library",
    "udp",
    "stun",
    "turn",
  ]) {
    assert.match(good, new RegExp(`^${check} ok`, "m"));
  }

  const faulty = await runDoctor(
    office,
    [
      "--signaling",
      `ws://${ADDRESS}:7431`,
      "--turn-secret",
      "wrong",
      "--ice",
      "stun:turn.test:9 turn:turn.test turn:turn.test:9 turns:turn.test:3479",
    ],
    1,
  );
  for (const finding of [
    /^capture failed/m,
    /^signaling failed/m,
    /^stun failed: .* does not answer; check/m,
    /^turn failed: turn:turn.test refuses the credentials; check turn-secret/m,
    /^turn failed: turn:turn.test:9 does not answer/m,
    /^turnCertificate warning: .* not trusted/m,
  ]) {
    assert.match(faulty, finding);
  }
});

test("relay-only with no TURN server is refused", () =>
  refuses(
    new Product(["share", "--source", "screen", "--relay-only"], at(home)),
    2,
    /needs a TURN server/,
  ));
