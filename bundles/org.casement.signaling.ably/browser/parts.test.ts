// Nothing here starts the SDK. slow/ably.test.ts runs it, in a closed network.
import assert from "node:assert/strict";
import { createHmac } from "node:crypto";
import { test } from "node:test";
import { refusalOf } from "./faults.ts";
import { Pacer } from "./pacer.ts";
import { readToken } from "./token.ts";

/** GuestTokenTest has the same text. */
const VIA =
  "ably:xVLyHw.DQrNxQ:AAAABBBBCCCCDD-_:tiYqrOHc4Uaghsl90AZCty7dRIk6rmPw10mpiNLhwmk:43200:1800000000";

test("the token that is rebuilt from a link has the host's signature", () => {
  const [header, claims, signature] = readToken(`${VIA}).`)?.jwt.split(".") ?? [];
  const mac = createHmac("sha256", "secret").update(`${header}.${claims}`);
  assert.equal(mac.digest("base64url"), signature);
});

test("a link may name an endpoint, and one that is cut off is refused", () => {
  const own = readToken(VIA.replace("ably:", "ably:ws://10.0.0.1:81/"));
  assert.deepEqual(own?.endpoint, { tls: false, host: "10.0.0.1", port: 81 });
  assert.equal(readToken(VIA)?.endpoint.tls, true);
  for (let length = 0; length < VIA.length; length++) {
    assert.equal(readToken(VIA.slice(0, length)), undefined);
  }
});

test("each cause has its own refusal", () => {
  assert.deepEqual([40142, 40171, 40101, 40160, 40112, 42910, 80003, 0].map(refusalOf), [
    ...["expired", "expired", "refused", "refused", "quota", "quota"],
    ...[undefined, undefined],
  ]);
});

test("messages are spaced, and each counts until a second after its answer", () => {
  const pacer = new Pacer();
  assert.equal(pacer.waitMs(1, 500, 0), 0);
  pacer.sent(1, 0);
  assert.equal(pacer.waitMs(1, 500, 100), 400);
  pacer.sent(1, 500);
  assert.equal(pacer.waitMs(1, 500, 3000), Infinity);
  pacer.answered(1, 3000);
  pacer.abandon(3100);
  assert.equal(pacer.waitMs(1, 500, 3500), 505);
  assert.equal(pacer.waitMs(1, 500, 4005), 0);
  assert.equal(pacer.waitMs(1, 2500, 4005), 100);
});

test("a large message counts as several", () => {
  const pacer = new Pacer();
  pacer.sent(1, 0);
  pacer.answered(1, 0);
  assert.deepEqual([pacer.waitMs(20_000, 500, 505), pacer.waitMs(30_000, 500, 505)], [0, 500]);
  assert.equal(pacer.waitMs(60_000, 500, 1005), 0);
  pacer.sent(60_000, 1005);
  assert.equal(pacer.waitMs(1, 500, 2000), Infinity);
});
