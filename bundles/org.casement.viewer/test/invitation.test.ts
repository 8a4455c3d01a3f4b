import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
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
  ["a static site's short link", "/a/index.html", "#code=012345&via=x:y", "code"],
  ["that link escaped", "/a/", "#code%3D012-345%26via%3Dx", "code"],
  ["five digits on a static site", "/a/", "#code=01234", "badCode"],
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

// InvitationLinkTest.java reads the same table.
const table = JSON.parse(
  readFileSync(new URL("../../../releng/fixtures/links/altered.json", import.meta.url), "utf8"),
);

for (const [name, replacements] of Object.entries(table.alterations)) {
  test(`reads each form of link: ${name}`, () => {
    for (const fragment of table.fragments) {
      const altered = replacements.reduce(
        (text, [from, to]) => text.replaceAll(from, to),
        fragment,
      );
      const { invitation, via, exposed } = readAddress("/", `#${altered}&exposed=1`);
      assert.deepEqual(invitation, {
        kind: "link",
        room: table.room,
        hostKey: new Uint8Array(Buffer.from(table.key, "base64url")),
        secret: new Uint8Array(Buffer.from(table.secret, "base64url")),
      });
      assert.deepEqual([via, exposed], [fragment.includes("via") ? table.via : "", true]);
    }
  });
}

test("a compact link may end in punctuation, and is cut off if its length is wrong", () => {
  const compact = `#${table.fragments[2]}`;
  assert.equal(readAddress("/", `${compact}).`).invitation.room, table.room);
  assert.equal(movedAddress("/", compact, { page: "/", via: "" }), `/#${table.fragments[0]}`);
  for (const damaged of [compact.slice(0, -1), `${compact}a`, `#v=1x${"z".repeat(103)}`]) {
    assert.equal(readAddress("/", damaged).invitation, "cutOff");
  }
});

test("an escape that a guest has put into its name stays a part of the name", () => {
  assert.equal(readAddress("/012345", "#name=A%26view%3Dbare").name, "A&view=bare");
  assert.equal(readAddress("/", `#${table.fragments[2]}&name=100%25%26`).name, "100%&");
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

test("a short link takes the form that its new page reads", () => {
  const route = { page: "https://site.test/a/", via: "x" };
  assert.equal(
    movedAddress("/012345", "", { ...route, staticPage: true }),
    `${route.page}#code=012345&via=x`,
  );
  assert.equal(movedAddress("/b/index.html", "#code=012345", route), `${route.page}012345#via=x`);
});

for (const [agent, device] of [
  ["(iPhone; CPU iPhone OS 17_0 like Mac OS X) Version/17.0 Safari/604.1", "Safari on iPhone"],
  ["(Linux; Android 14) Chrome/130.0 Mobile Safari/537.36", "Chrome on Android"],
  ["(Windows NT 10.0) Chrome/130.0 Safari/537.36 Edg/130.0", "Edge on Windows"],
  ["curl/8", "Browser"],
]) {
  test(`names ${device}`, () => assert.equal(describeDevice(agent), device));
}
