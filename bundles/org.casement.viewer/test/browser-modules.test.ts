import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { setImmediate as settled } from "node:timers/promises";
import { reasonForClosing } from "../app/protocol/disconnect-reason.ts";
import { BrowserModules, schemeOf } from "../app/signaling/browser-modules.ts";
import { guardedWire } from "../app/signaling/guarded-wire.ts";

console.error = () => {};

for (const [via, scheme] of [
  ["mqtt:ws://broker", "mqtt"],
  ["wsx:https://elsewhere.test/code.js", "wsx"],
  ...["", "ws://a", "wss://a", "https://a/b.js", "../a:b", "//a:1", "a/b:c"].map((via) => [via]),
]) {
  test(`the via "${via}" selects ${scheme ?? "no module"}`, () =>
    assert.equal(schemeOf(via), scheme));
}

/** A page that was loaded when its server listed these modules. A "dial" names where it runs. */
function setUp(listed) {
  const server = { listed, isUp: true, broken: false, loads: [], frames: 0 };
  const realm = (name) => ({
    listed: new Map(Object.entries(server.listed)),
    async load(scheme, version) {
      server.loads.push(scheme);
      assert.ok(server.isUp && !server.broken);
      return `${scheme} ${version} in the ${name}`;
    },
    discard: () => server.frames--,
  });
  const page = realm("page");
  const openFrame = async () => {
    assert.ok(server.isUp);
    server.frames++;
    return realm("frame");
  };
  return { server, modules: new BrowserModules(() => page, openFrame) };
}

test("only the module that is needed loads, once, and one that is not listed never does", async () => {
  const { server, modules } = setUp({ a: "1", b: "1" });
  const found = await Promise.all([modules.find("a"), modules.find("a")]);
  assert.deepEqual(found, ["a 1 in the page", "a 1 in the page"]);
  assert.deepEqual([server.loads, server.frames], [["a"], 0]);
  assert.equal(await modules.find("c"), undefined);
  assert.ok(!server.loads.includes("c"));
});

test("what is preloaded outlives the server, and a frame with nothing new is removed", async () => {
  const { server, modules } = setUp({ a: "1" });
  await modules.preload();
  assert.equal(server.frames, 0);
  server.isUp = false;
  await modules.preload();
  assert.equal(await modules.find("a"), "a 1 in the page");
  await assert.rejects(modules.find("b"));
});

test("a module that is newer than the page runs in a frame", async () => {
  const { server, modules } = setUp({ a: "1" });
  server.listed = { a: "2", b: "1" };
  await modules.preload();
  await modules.preload();
  assert.equal(await modules.find("a"), "a 2 in the frame");
  assert.equal(await modules.find("b"), "b 1 in the frame");
  assert.equal(server.frames, 1);
});

test("a module that did not load is tried again", async () => {
  const { server, modules } = setUp({ a: "1" });
  server.broken = true;
  await assert.rejects(modules.find("a"), /did not load/);
  server.broken = false;
  assert.equal(await modules.find("a"), "a 1 in the frame");
});

/** Dials a module whose `dial` gets only the listener, and records what the viewer hears. */
async function dialled(dial) {
  const heard = [];
  const found = Promise.resolve(dial && ((_route, _destination, listener) => dial(listener)));
  const wire = guardedWire(
    found,
    { page: "", via: "a:" },
    { room: "r" },
    {
      opened: () => wire.send(Uint8Array.of(1)),
      received: (frame) => heard.push([...frame]),
      closed: (refusal) => heard.push(refusal ?? "closed"),
    },
  );
  await settled();
  return { wire, heard };
}

const fail = () => assert.fail("a fault in the module");

test("a module may open at once, reuse its buffer, and set the pace", async () => {
  const buffer = new Uint8Array(1);
  const { wire, heard } = await dialled((listener) => {
    listener.opened();
    const send = (frame) => {
      buffer.set(frame);
      listener.received(buffer);
      buffer.fill(0);
    };
    return { send, pacingMs: 700 };
  });
  assert.deepEqual([heard, wire.pacingMs], [[[1]], 700]);
  assert.equal((await dialled(() => ({ pacingMs: Number.NaN }))).wire.pacingMs, 0);
});

for (const [given, passed] of [
  ...["noRoom", "full", "tooMany", "expired", "refused", "quota"].map((each) => [each, each]),
  ...["later", "removed", "toString", {}, undefined].map((each) => [each, "closed"]),
]) {
  test(`the refusal ${given} is heard once, as ${passed}, and ends the wire`, async () => {
    let closes = 0;
    const { wire, heard } = await dialled((listener) => {
      listener.closed(given);
      listener.closed();
      listener.received(Uint8Array.of(1));
      return { close: () => closes++ };
    });
    wire.close();
    assert.deepEqual([heard, closes], [[passed], 1]);
  });
}

test("a module that is missing or throws closes the wire", async () => {
  assert.deepEqual((await dialled(undefined)).heard, ["noModule"]);
  assert.deepEqual((await dialled(fail)).heard, ["closed"]);
  const { heard } = await dialled((listener) => {
    listener.opened();
    return { send: fail, close: fail };
  });
  assert.deepEqual(heard, ["closed"]);
});

test("a guest who is waiting for the host is still told what the service said", () => {
  const reasons = (hasMetHost) =>
    ["expired", "quota", "noRoom", undefined].map((each) => reasonForClosing(each, hasMetHost));
  assert.deepEqual(reasons(false), ["expired", "quota", "noRoom", "unreachable"]);
  assert.deepEqual(reasons(true), ["expired", "quota", "lost", "lost"]);
});

test("the manual has the interface as it is shipped", () => {
  const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
  const shipped = read("../app/signaling/wire.ts");
  assert.ok(read("../../../docs/plugins.md").includes(shipped.slice(shipped.indexOf("/**"))));
});
