import assert from "node:assert/strict";
import { test } from "node:test";
import { describeDevice } from "../app/device.ts";
import { movedAddress, readAddress } from "../app/invitation.ts";

const key = "A".repeat(43);
const link = `#v=1&room=r&key=${key}&secret=${"_".repeat(42)}8`;

for (const [name, path, fragment, expected] of [
  ["a whole link", "/", link, "link"],
  ["punctuation after a link", "/", `${link}%3E.`, "link"],
  ["unknown fields", "/", `${link}&later=1`, "link"],
  ["a short link", "/012345", "", "code"],
  ["a short link with a space", "/012%20345", "#name=A", "code"],
  ["five digits", "/01234", "", "badCode"],
  ["the bare address", "/", "", "noInvitation"],
  ["a later version", "/", link.replace("v=1", "v=2"), "newerLink"],
]) {
  test(`reads ${name}`, () => {
    const { invitation } = readAddress(path, fragment);
    assert.equal(invitation.kind ?? invitation, expected);
  });
}

test("a link that is truncated anywhere is reported as cut off", () => {
  for (let length = 2; length < link.length; length++) {
    assert.equal(readAddress("/", link.slice(0, length)).invitation, "cutOff");
  }
});

test("a guest can append a name and the bare view", () => {
  const { name, bare } = readAddress("/", `${link}&name=Zo%C3%AB%20%26%20co&view=bare`);
  assert.deepEqual([name, bare], ["Zoë & co", true]);
});

test("a moved address keeps the invitation and the name, and changes the route", () => {
  const route = { page: "https://relay.test/meet/", via: "mqtt:ws://a%40b:c@broker.test:9001" };
  const moved = new URL(movedAddress("/012345", "#via=old&name=A%20B", route));
  assert.equal(moved.origin + moved.pathname, "https://relay.test/meet/012345");
  const { via, name } = readAddress(moved.pathname, moved.hash);
  assert.deepEqual([via, name], [route.via, "A B"]);
  assert.equal(movedAddress("/", `${link}&via=old`, { ...route, via: "" }), route.page + link);
});

for (const [agent, device] of [
  ["(iPhone; CPU iPhone OS 17_0 like Mac OS X) Version/17.0 Safari/604.1", "Safari on iPhone"],
  ["(Linux; Android 14) Chrome/130.0 Mobile Safari/537.36", "Chrome on Android"],
  ["(Windows NT 10.0) Chrome/130.0 Safari/537.36 Edg/130.0", "Edge on Windows"],
  ["curl/8", "Browser"],
]) {
  test(`names ${device}`, () => assert.equal(describeDevice(agent), device));
}
