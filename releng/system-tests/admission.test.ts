import assert from "node:assert/strict";
import { after, test } from "node:test";
import { chromium, Guest } from "../rig/browser.ts";
import { LightGuest } from "../rig/crowd.ts";
import { Display } from "../rig/display.ts";
import { until } from "../rig/processes.ts";
import { Product } from "../rig/product.ts";

const display = await Display.open({ width: 640, height: 400 });
const browser = await chromium();
after(() => Promise.all([browser.close(), display.close()]));

async function share(t, ...words) {
  const host = await Product.share(["--source", "screen", ...words], display);
  t.after(() => host.close());
  return host;
}

async function visit(t, link) {
  const guest = await Guest.open(browser, link);
  t.after(() => guest.close());
  return guest;
}

function light(t, link, name) {
  const guest = new LightGuest(link, name);
  t.after(() => guest.close());
  return guest;
}

test("removing a guest ends all its tabs, and nobody else's", async (t) => {
  const host = await share(t, "--admit", "link");
  const first = await visit(t, `${host.link}&name=Eve`);
  await first.reach("live");
  const second = await first.newTab(`${host.link}&name=Eve`);
  const other = await visit(t, `${host.link}&name=Ada`);
  await Promise.all([second.reach("live"), other.reach("live")]);
  await host.order("remove g1");
  await Promise.all([first.reach("removed"), second.reach("removed")]);
  await (await first.newTab(`${host.link}&name=Eve`)).reach("waiting");
  assert.deepEqual(
    host.events.filter(({ event }) => event === "participantDisconnected").map(({ name }) => name),
    ["Eve", "Eve"],
  );
});

test("a denied browser does not get back in by the ticket of a tab that it has closed", async (t) => {
  const host = await share(t);
  const tab = await visit(t, `${host.link}&name=Eve`);
  await host.next("joinRequested");
  host.type("admit g1");
  await tab.reach("live");
  // Going back brings the tab's session storage back, as reopening a closed tab does.
  await tab.page.goto("about:blank");
  await host.next("participantDisconnected", { reason: "left" });
  const again = await tab.newTab(`${host.link}&name=Eve`);
  await host.next("joinRequested");
  host.type("deny g2");
  await again.reach("denied");
  await tab.page.bringToFront();
  await tab.page.goto(`${host.link}&name=Eve`);
  await tab.reach("waiting");
  assert.equal(host.events.filter(({ event }) => event === "participantConnected").length, 1);
});

test("fifty may come by the short code at once, but twenty who fish for digits retire it", async (t) => {
  const host = await share(t);
  const { shortLink } = host.ready;
  const honest = Array.from({ length: 50 }, (_, i) => light(t, shortLink, `Guest ${i}`));
  await until("all to wait", () => honest.every((guest) => guest.last("waiting")));

  let learnt = 0;
  for (let tries = 0; tries < 40; tries++) {
    const fisher = light(t, shortLink, undefined);
    const { type } = await until(
      "an answer",
      () => fisher.last("established") ?? fisher.last("failed"),
    );
    learnt += type === "established" ? 1 : 0;
    const closed = new Promise((resolve) => fisher.socket.addEventListener("close", resolve));
    fisher.close();
    await (type === "established" && closed);
  }
  // The host may hear of a hang-up only after the next handshake.
  assert.ok(learnt >= 20 && learnt <= 22, `${learnt} learnt their digits`);
  assert.match((await host.next("warning", { code: "shortCodeRetired" })).message, /renew/);
  await host.next("invitationChanged", { shortLink: "", link: host.link });
  await (await visit(t, `${shortLink}#name=Late`)).reach("invalid");
  await (await visit(t, `${host.link}&name=Ada`)).reach("waiting");

  host.type("renew");
  const renewed = light(t, (await host.next("invitationChanged")).shortLink, "Bob");
  await until("the new code to work", () => renewed.last("waiting"));
});

test("nobody else learns of a private picture through marks or control", async (t) => {
  const host = await share(t, "--admit", "link");
  const [tablet, other] = [light(t, host.link, "Tablet"), light(t, host.link, "Other")];
  const [own, others] = await Promise.all(
    [tablet, other].map(
      async (guest) => (await until("admission", () => guest.last("admitted"))).participant,
    ),
  );
  host.type(`trust ${own} region:0,0,200,200`);
  const hears = (guest, text) => until(text, () => JSON.stringify(guest.heard).includes(text));
  await hears(tablet, "host.t1 host.t2");
  const signal = (guest, topic, text) => guest.say({ type: "signal", to: "host", topic, text });
  signal(tablet, "control", "ask host.t2");
  await host.next("controlRequested");
  host.type(`grant ${own}`);
  await hears(tablet, "control.holder");
  signal(other, "marks", `${others} host.t2 pen 1 5 5\n${others} host.t1 pen 2 5 5`);
  signal(tablet, "marks", `${own} host.t2 pen 1 9 9\n${own} host.t1 pen 2 9 9`);
  await hears(other, `${own} host.t1 pen`);
  signal(other, "marks", "hello");
  signal(tablet, "marks", "hello");
  await hears(tablet, `${own} host.t2 kept`);
  await hears(tablet, `${others} host.t1 pen`);
  await hears(other, `${own} host.t1 kept`);
  assert.doesNotMatch(JSON.stringify(other.heard), /host\.t2|control\.holder/);
  assert.ok(!JSON.stringify(tablet.heard).includes(`${others} host.t2`));
});
