// The workbench under Mutter, and what Casement asks of a desktop besides its pictures.
import assert from "node:assert/strict";
import { join } from "node:path";
import { after, test } from "node:test";
import { chromium } from "../../rig/browser.ts";
import { Gnome } from "../../rig/gnome.ts";
import { hasColour } from "../../rig/image.ts";
import { stop, until } from "../../rig/processes.ts";
import { Product } from "../../rig/product.ts";
import { SessionBus, startBus } from "../../rig/session-bus.ts";
import { BAR, errorsOf, sawNoCard, watchForCards } from "../bar.ts";
import {
  closeAfter,
  lightGuest,
  refuses,
  saveScreenshot,
  share,
  showsFidelity,
  visit,
} from "../support.ts";

const desktop = await Gnome.open("1280x800", { xwayland: true });
const { mutter, widgets } = desktop;
const browser = await chromium();
after(() => Promise.all([browser.close(), desktop.close()]));

const SUPER_UP = [0xffeb, 0xff52];
const CONTROL_COMMA = [0xffe3, 0x2c];

test("the workbench shares its screen, and a guest's input does not reach it", async (t) => {
  await mutter.press(0xffe1);
  const workbench = closeAfter(t, new Product([], desktop));
  const widget = (name, role = "push button") =>
    until(name, async () => widgets.find(await widgets.window(/Casement\s*$/), name, role));
  const press = (name) =>
    until(`a press of ${name}`, async () => widgets.press(await widget(name)));
  const click = async (name, role) => {
    await mutter.moveTo(...(await widgets.middleOf(await widget(name, role))));
    await mutter.click();
  };
  const inBar = (name, role = "push button") =>
    until(name, async () => {
      const found = await widgets.find(await widgets.window(/^Casement bar/), name, role);
      return found && (await widgets.isEnabled(found)) && found;
    });
  const clickInBar = async (name) => {
    await mutter.moveTo(...(await widgets.middleOf(await inBar(name), "screen")));
    await mutter.click();
  };
  // Only in a maximised window is a widget's place that on the screen.
  await until("a source to be selected", async () => {
    await mutter.press(...SUPER_UP);
    await click("Entire screen", "label");
    return widgets.isEnabled(await widget("Share"));
  });
  await click("Region…");
  await until("the question for a region's numbers, in place of the picker", async () =>
    widgets.press(await widgets.find(await widgets.window(/^Region/), "Cancel", "push button")),
  );
  await press("Share");
  await desktop.answer("Share");
  const shortLink = await until("the short link", async () =>
    (await widgets.texts(await widgets.window(/Casement\s*$/))).find((text) => /\/\d+$/.test(text)),
  );
  const guest = await visit(t, browser, `${shortLink}#name=Ada`, "waiting", watchForCards);
  await press("Allow");
  await guest.reach("live");
  await showsFidelity(guest, "Exact");

  await guest.press("#control");
  await press("Give Control");
  await desktop.allowControl();
  const [x, y] = await widgets.middleOf(await widget("Pause", "toggle button"));
  const at = (left, top) =>
    `${Math.ceil((left * 65_536) / 1280)} ${Math.ceil((top * 65_536) / 800)}`;
  const send = (...lines) =>
    guest.page.evaluate(
      (signal) => casement.room.localParticipant.signal("host", "control", signal),
      lines.join("\n"),
    );
  const moveTo = (left, top) =>
    until("the pointer to follow", async () => {
      await send(`move ${at(left, top)} 0 0`);
      const spot = await guest.spotOf(left, top);
      const box = await guest.page.$eval("#cursor", (it) => it.getBoundingClientRect().toJSON());
      return Math.hypot(box.left - spot[0], box.top - spot[1]) <= box.width + box.height;
    });
  await moveTo(900, 700);
  await send(`down ${at(x, y)} 1 0`, `up ${at(x, y)} 1 0`, "key u70 2");
  // A pause would have ended control.
  await moveTo(900, 500);
  const stopAt = await widgets.middleOf(await inBar("Stop sharing"), "screen");
  await send(`down ${at(...stopAt)} 1 0`, `up ${at(...stopAt)} 1 0`);
  await moveTo(900, 700);
  saveScreenshot("wayland-workbench", await guest.picture());

  await click("Pause", "toggle button");
  await guest.reach("paused");
  await clickInBar("Resume sharing");
  await guest.reach("live");

  // The bar cannot be masked here, so it names nobody until the picture is paused.
  const eve = lightGuest(t, shortLink, "Eve");
  await inBar("Waiting for your answer: 1", "label");
  await until("the bar in the picture", async () => hasColour(await guest.picture(), BAR.notice));
  saveScreenshot("wayland-bar", await guest.picture());
  await clickInBar("Pause and Show");
  await guest.reach("paused");
  await inBar("Deny: Eve");
  await clickInBar("Resume sharing");
  await guest.reach("live");
  await clickInBar("Pause and Show");
  await clickInBar("Deny: Eve");
  await until("Eve's refusal", () => JSON.stringify(eve.received).includes("denied"));
  await clickInBar("Resume sharing");
  await guest.reach("live");
  await until("the picture to return", async () => {
    const picture = await guest.picture();
    return hasColour(picture, BAR.row) && !hasColour(picture, BAR.notice);
  });
  await sawNoCard(guest);
  assert.ok(await widgets.isActive(await widgets.window(/Casement\s*$/)));

  // This dialog gives every window a busy cursor, which one on Xwayland must not get.
  await mutter.press(...CONTROL_COMMA);
  await until("the preferences", async () =>
    widgets.press(
      await widgets.find(await widgets.window(/^Preferences/), "Cancel", "push button"),
    ),
  );
  await until("the dialog to close", async () => !(await widgets.window(/^Preferences/)));
  await clickInBar("Stop sharing");
  await guest.reach("ended");
  await widget("Not sharing", "");
  assert.doesNotMatch(errorsOf(workbench), /Exception|Error|CRITICAL|WARNING/);
});

test("the screen saver is held off while a picture is shared, and no longer", async (t) => {
  const name = "org.freedesktop.ScreenSaver";
  const callers = [];
  const inhibit = (application, _reason, { sender }) => callers.push({ application, sender });
  desktop.bus.serve("/org/freedesktop/ScreenSaver", name, "Inhibit", "u", inhibit);
  await desktop.bus.own(name);
  const host = await share(t, desktop, "screen");
  await desktop.answer("Share");
  const { application, sender } = await until("an inhibition", () => callers[0]);
  assert.equal(application, "Casement");
  assert.ok(await desktop.bus.has(sender));
  host.type("pause");
  await until("the inhibition to end", async () => !(await desktop.bus.has(sender)));
});

test("what a portal lacks is named", async (t) => {
  const socket = join(desktop.env.XDG_RUNTIME_DIR, "other-bus");
  const daemon = await startBus(socket);
  const bus = closeAfter(t, new SessionBus(socket));
  t.after(() => stop(daemon));
  const env = {
    ...desktop.env,
    XDG_CURRENT_DESKTOP: "sway",
    DBUS_SESSION_BUS_ADDRESS: `unix:path=${socket}`,
  };
  const sharing = (source) => new Product(["share", "--source", source], { env });
  await refuses(sharing("screen"), 1, /install xdg-desktop-portal/);

  // Like wlroots's backend, this one has monitors and nothing else.
  const number = { type: "u", access: "read" };
  bus.client.exportInterface(
    { version: 4, AvailableSourceTypes: 1, AvailableCursorModes: 3 },
    "/org/freedesktop/portal/desktop",
    {
      name: "org.freedesktop.portal.ScreenCast",
      properties: { version: number, AvailableSourceTypes: number, AvailableCursorModes: number },
    },
  );
  await bus.own("org.freedesktop.portal.Desktop");
  const doctor = closeAfter(t, new Product(["doctor", "--json"], { env }));
  assert.match((await doctor.next("check", { check: "capture" })).message, /no single windows/);
  assert.match(
    (await doctor.next("check", { check: "desktop", status: "warning" })).message,
    /no RemoteDesktop.*not offer a virtual monitor.*hold off the screen saver/,
  );
  await refuses(sharing("window"), 1, /does not offer a single window/);
});
