import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { Display } from "../rig/display.ts";
import { temporaryFolder } from "../rig/processes.ts";
import { Product } from "../rig/product.ts";
import { joinRoom, share } from "./support.ts";

const display = await Display.open();
const { env } = display;
after(() => display.close());

const VERSION = String.raw`Casement \d+\.\d+\.\d+ \(build \d+\)`;
const TIME = String.raw`\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z`;

/** The text of each log file in a data folder. */
function logsIn(data: string): string[] {
  return readdirSync(join(data, "logs"))
    .filter((name) => name.endsWith(".log"))
    .sort()
    .map((name) => readFileSync(join(data, "logs", name), "utf8"));
}

test("--version prints the version, even if no log can be written", async () => {
  const data = temporaryFolder();
  writeFileSync(join(data, "logs"), "in the way");
  const text = new Product(["--version"], { env, data });
  const json = new Product(["--version", "--json"], { env });
  assert.deepEqual([await text.exitStatus(), await json.exitStatus()], [0, 0]);
  assert.match(text.lines.join("\n"), new RegExp(`^${VERSION}$`));
  assert.deepEqual(
    json.events.map(({ event, version, build }) => [event, `Casement ${version} (build ${build})`]),
    [["version", text.lines[0]]],
  );
  assert.equal(text.stderr + json.stderr, "");
});

test("a host and a guest in one data folder each keep a log with no secret or chat", async (t) => {
  const data = join(temporaryFolder(), "Zoë data");
  const host = await share(t, { env, data }, "screen", "--admit", "link", "--verbose");
  const guest = await joinRoom(t, { env, data }, host.link);
  await guest.next("trackSubscribed");
  guest.type("say marmalade");
  await host.next("message", { text: "marmalade" });
  host.type("say porcupine");
  await guest.next("message", { text: "porcupine" });
  guest.type("quit");
  assert.equal(await guest.exitStatus(), 0);
  assert.equal(await host.terminate(), 0);

  const logs = logsIn(data);
  const [hostLog = "", guestLog = ""] = logs;
  assert.equal(logs.length, 2);
  for (const log of logs) {
    assert.match(log, new RegExp(`^${VERSION} on Java`));
    assert.match(log, new RegExp(`^${TIME} INFO \\[.+\\] \\w+ - ${VERSION} started$`, "m"));
    assert.match(log, / - Casement stopped$/m);
  }
  assert.match(hostLog, / - Running casement share$/m);
  assert.match(hostLog, / - Guest g1 was admitted$/m);
  assert.match(hostLog, / - Guest g1 is gone \(left\)$/m);
  assert.match(hostLog, / DEBUG .* - Subscription host\.t1 to g1 opened$/m);
  assert.match(guestLog, / - Running casement join$/m);
  assert.match(guestLog, / - Joined a room as g1$/m);
  assert.equal(statSync(join(data, "logs")).mode & 0o777, 0o700);

  const invitation = new URLSearchParams(new URL(host.link).hash.slice(1));
  const secrets = ["room", "key", "secret"].map((field) => invitation.get(field));
  const shortCode = host.ready.shortLink?.slice(-6);
  assert.doesNotMatch(
    [...logs, host.stderr].join("\n"),
    new RegExp([...secrets, `\\b${shortCode}\\b`, "marmalade", "porcupine"].join("|")),
  );

  assert.match(host.stderr, /^INFO \w+ - Running casement share$/m);
  assert.doesNotMatch(guestLog, / DEBUG /);
  assert.equal(guest.stderr, "");
});
