// Shares Impress from the workbench, joins with a phone, and puts the two screens side by side.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { Accessibility } from "../rig/accessibility.ts";
import { chromium, Guest } from "../rig/browser.ts";
import { Display } from "../rig/display.ts";
import { savePng } from "../rig/image.ts";
import { temporaryFolder, until } from "../rig/processes.ts";
import { Product } from "../rig/product.ts";
import { openImpress } from "./impress.ts";

const DESKTOP = { width: 1440, height: 900 };
const PHONE = { width: 390, height: 780, deviceScaleFactor: 2, isMobile: true, hasTouch: true };
const WORKBENCH = { x: 310, y: 70, width: 1110, height: 700 };
const IMPRESS = { x: 20, y: 200, width: 1060, height: 655 };

/** Programs go on drawing for a moment after they have said that they are ready. */
const SETTLE_MS = 3000;

const display = await Display.open({ ...DESKTOP, windowManager: true });
const ui = await Accessibility.open(display);
const browser = await chromium();

function place(window: string, { x, y, width, height }: typeof IMPRESS): void {
  display.run("wmctrl", "-ir", window, "-b", "remove,maximized_vert,maximized_horz");
  display.run("wmctrl", "-ir", window, "-e", `0,${x},${y},${width},${height}`);
}

async function share(title: string): Promise<{ workbench: Product; link: string }> {
  const workbench = new Product([], { env: { ...ui.env, JAVA_TOOL_OPTIONS: "-Duser.name=Maria" } });
  await ui.sees("Not sharing");
  await display.focuses("Casement");
  place(display.run("xdotool", "getactivewindow"), WORKBENCH);
  await pause(SETTLE_MS);
  await ui.click(title);
  display.press("ctrl+Return");
  const link = await until("the link", () => {
    display.press("ctrl+shift+c");
    return display.clipboard();
  });
  return { workbench, link };
}

async function joinByPhone(link: string, name: string): Promise<Guest> {
  const guest = await Guest.open(browser, `${link}&name=${name}`, (page) =>
    page.setViewport(PHONE),
  );
  await ui.sees(await until("the digits", () => guest.text("#digits")));
  display.press("ctrl+shift+a");
  await guest.reach("live");
  await guest.press("#open-chat");
  return guest;
}

async function compose(desktop: string, phone: string, file: string): Promise<void> {
  const page = await browser.newPage();
  await page.setViewport({ width: DESKTOP.width + 480, height: DESKTOP.height });
  await page.setContent(`<body style="margin: 0; display: flex; justify-content: space-between; align-items: center">
    <img src="data:image/png;base64,${desktop}" style="border-radius: 14px">
    <img src="data:image/png;base64,${phone}" width="${PHONE.width}"
      style="margin-right: 4px; border: 16px solid #0d1014; border-radius: 52px; box-shadow: 0 0 0 3px #768194">`);
  await page.screenshot({ path: file as `${string}.png`, omitBackground: true });
}

display.run("xsetroot", "-solid", "#33506f");
const impress = await openImpress(display, join(import.meta.dirname, "garden.fodp"), "Garden.fodp");
place(impress.id, IMPRESS);
await pause(SETTLE_MS);
// This closes the sidebar, which leaves more room for the slide.
display.press("ctrl+F5");
await pause(SETTLE_MS);
const { workbench, link } = await share(impress.title);
const [phone, tablet] = [await joinByPhone(link, "Phone"), await joinByPhone(link, "Tablet")];
await tablet.page.type("#say", "Where did the tomatoes grow?\n");
await phone.reads("#log", "tomatoes");
await phone.page.type("#say", "Along the south fence.\n");
await phone.page.$eval("input#say", (input) => input.blur());
display.run("xdotool", "windowactivate", impress.id, "mousemove", "760", "640");
await pause(SETTLE_MS);

const desktop = join(temporaryFolder(), "desktop.png");
savePng(display.framebuffer.read(), desktop);
const phoneScreen = await phone.page.screenshot({ encoding: "base64" });
await compose(readFileSync(desktop, "base64"), phoneScreen, process.argv[2] ?? "sharing.png");
await Promise.all([browser.close(), workbench.close(), ui.close()]);
await display.close();
process.exit(0);
