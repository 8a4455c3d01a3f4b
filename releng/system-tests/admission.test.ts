import assert from "node:assert/strict";
import { after, test } from "node:test";
import { chromium } from "../rig/browser.ts";
import { Display } from "../rig/display.ts";
import { until } from "../rig/processes.ts";
import { admit, eventuallyEquals, lightGuest, share, visit } from "./support.ts";

const display = await Display.open({ width: 640, height: 400 });
const browser = await chromium();
after(() => Promise.all([browser.close(), display.close()]));

test("removing a guest ends all its tabs, and nobody else's", async (t) => {
  const host = await share(t, display, "screen", "--admit=link");
  const first = await visit(t, browser, `${host.link}&name=Eve`, "live");
  const second = await first.newTab(`${host.link}&name=Eve`);
  const other = await visit(t, browser, `${host.link}&name=Ada`);
  await Promise.all([second.reach("live"), other.reach("live")]);
  await host.execute("remove g1");
  await Promise.all([first.reach("removed"), second.reach("removed")]);
  await (await first.newTab(`${host.link}&name=Eve`)).reach("waiting");
  await eventuallyEquals(
    () =>
      host.events
        .filter(({ event }) => event === "participantDisconnected")
        .map(({ name }) => name),
    ["Eve", "Eve"],
  );
});

test("a denied browser does not get back in by the ticket of a tab that it has closed", async (t) => {
  const host = await share(t, display, "screen");
  const tab = await visit(t, browser, `${host.link}&name=Eve`);
  await admit(host);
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
  await host.next("joinRequested");
  assert.equal(host.count("participantConnected"), 1);
});

test("fifty may come by the short code at once, but twenty abandoned handshakes retire it", async (t) => {
  const host = await share(t, display, "screen");
  const { shortLink } = host.ready;
  const honest = Array.from({ length: 50 }, (_, i) => lightGuest(t, shortLink, `Guest ${i}`));
  await until("all to wait", () => honest.every((guest) => guest.last("waiting")));

  let learnt = 0;
  for (let tries = 0; tries < 40; tries++) {
    const guesser = lightGuest(t, shortLink);
    const { type } = await until(
      "an answer",
      () => guesser.last("established") ?? guesser.last("failed"),
    );
    learnt += type === "established" ? 1 : 0;
    const closed = new Promise((resolve) => guesser.socket.addEventListener("close", resolve));
    guesser.close();
    await (type === "established" && closed);
  }
  // The host may notice a disconnect only after later handshakes, so more than 20 can get through.
  // The room's unit tests check the exact number.
  assert.ok(learnt >= 20 && learnt < 40, `${learnt} learnt their digits`);
  assert.match((await host.next("warning", { code: "shortCodeRetired" })).message, /renew/);
  await host.next("invitationChanged", { shortLink: "", link: host.link });
  await visit(t, browser, `${shortLink}#name=Late`, "invalid");
  await visit(t, browser, `${host.link}&name=Ada`, "waiting");

  host.type("renew");
  const renewed = lightGuest(t, (await host.next("invitationChanged")).shortLink, "Bob");
  await until("the new code to work", () => renewed.last("waiting"));
});

test("nobody else learns of a private picture through marks or control", async (t) => {
  const host = await share(t, display, "screen", "--admit=link");
  const [tablet, other] = [lightGuest(t, host.link, "Tablet"), lightGuest(t, host.link, "Other")];
  const [own, others] = await Promise.all(
    [tablet, other].map(
      async (guest) => (await until("admission", () => guest.last("admitted"))).participant,
    ),
  );
  host.type(`trust ${own} region:0,0,200,200`);
  const receives = (guest, text) =>
    until(text, () => JSON.stringify(guest.received).includes(text));
  await receives(tablet, "host.t1 host.t2");
  const signal = (guest, topic, text) => guest.send({ type: "signal", to: "host", topic, text });
  signal(tablet, "control", "ask host.t2");
  await host.next("controlRequested");
  host.type(`grant ${own}`);
  await receives(tablet, "control.holder");
  signal(other, "marks", `${others} host.t2 pen 1 5 5\n${others} host.t1 pen 2 5 5`);
  signal(tablet, "marks", `${own} host.t2 pen 1 9 9\n${own} host.t1 pen 2 9 9`);
  await receives(other, `${own} host.t1 pen`);
  signal(other, "marks", "hello");
  signal(tablet, "marks", "hello");
  await receives(tablet, `${own} host.t2 kept`);
  await receives(tablet, `${others} host.t1 pen`);
  await receives(other, `${own} host.t1 kept`);
  assert.doesNotMatch(JSON.stringify(other.received), /host\.t2|control\.holder/);
  assert.ok(!JSON.stringify(tablet.received).includes(`${others} host.t2`));
});
