import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { chromium, Guest } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { ADDRESS, temporaryFolder, until } from "../../rig/processes.ts";
import { Product, productIn } from "../../rig/product.ts";
import { coturn, selfSigned } from "../../rig/servers.ts";
import { FAULTS, Site } from "../../rig/site.ts";
import { becomes, refuses } from "../support.ts";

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

const hosts = join(temporaryFolder(), "hosts");
writeFileSync(hosts, `127.0.0.1 localhost\n${ADDRESS} turn.test\n`);
const at = ({ enter }) => ({
  env,
  command: productIn([
    ...enter,
    "unshare",
    "--mount",
    "sh",
    "-c",
    'mount --bind "$0" /etc/hosts && exec "$@"',
    hosts,
  ]),
});
const RELAY = ["--signaling", `ws://${ADDRESS}:7430`];

for (const [name, fault, words] of [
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
      t.after(() => site.mend());
    }
    const host = await Product.share(
      ["--source", "screen", "--network-quality", "1,3", ...RELAY, ...words],
      at(home),
    );
    const guest = await Guest.open(browser, `${host.link}&name=Ada`);
    const joining = Product.join(host.link, [], at(office));
    await host.next("joinRequested", { participant: "g2" });
    host.type("admit g1\nadmit g2");
    const bench = await joining;
    t.after(() => Promise.all([host.close(), guest.close(), bench.close()]));
    const routes = () => ["g1", "g2"].map((id) => host.quality(id)?.metrics?.receiveVideo?.route);
    await until(
      () => `TURN, not ${routes()}`,
      () => routes().every((route) => route === "turn"),
    );
    await becomes(() => guest.picture(), display.framebuffer.read());
    await becomes(() => bench.snapshot("host.t1"), display.framebuffer.read());
    assert.doesNotMatch(
      [host, bench].map(({ lines, stderr }) => lines + stderr).join(),
      /s3cret|fixed-pass/,
    );
  });
}

async function examine(site, words, status) {
  const doctor = new Product(["doctor", "--json", ...words], at(site));
  assert.equal(await doctor.exitStatus(), status, doctor.lines.join("\n"));
  return doctor.events
    .map(({ check, status, message }) => `${check} ${status}: ${message}`)
    .join("\n");
}

test("the doctor finds a sound set-up sound, and names each fault with its cure", async () => {
  const sound = await examine(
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
    assert.match(sound, new RegExp(`^${check} ok`, "m"));
  }

  const faulty = await examine(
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
