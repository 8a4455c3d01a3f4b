import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Accessibility } from "../../rig/accessibility.ts";
import { Display } from "../../rig/display.ts";
import { until } from "../../rig/processes.ts";
import { SoundCard } from "../../rig/sound.ts";
import { closeAfter, eventuallyEquals, openWorkbench, saveScreenshot } from "../support.ts";

const LIT = 0x2e9e5b;

test("the Sound view chooses and tests devices, and listens only while it is seen", async (t) => {
  const display = await Display.open({ width: 1400, height: 900, windowManager: true });
  const [ui, card] = await Promise.all([Accessibility.open(display), SoundCard.open()]);
  card.plugMicrophone("Headset", "mouth");
  const workbench = await openWorkbench(t, ui, { env: { ...ui.env, ...card.env } });
  for (const part of [ui, card, display]) {
    closeAfter(t, part);
  }
  const recordings = () => card.streams('application.name = "Casement"', "source-outputs").length;
  const stored = () => JSON.parse(readFileSync(join(workbench.data, "sound.json"), "utf8"));
  const isLit = () => display.framebuffer.read().pixels.some((each) => (each & 0xffffff) === LIT);

  display.press("alt+s");
  await ui.click("Microphone and Speaker…");
  await ui.click("Test Speaker");
  await until("the test's notes", () => card.pitch > 200);
  assert.equal(recordings(), 0);

  card.speech("librivox", "mouth");
  await ui.click("Test Microphone");
  await until("the microphone", () => recordings() > 0);
  assert.ok(!isLit());
  display.press("shift+Tab");
  display.press("End");
  await eventuallyEquals(() => stored().microphone, { id: "Headset", name: "Headset" });
  await until("the meter", isLit);
  saveScreenshot("sound-view", display.framebuffer.read());
  await ui.click("Suppress noise");
  await until("the stored filter", () => stored()["noise-suppression"] === false);

  await ui.click("Preview");
  await eventuallyEquals(recordings, 0);
  await ui.click("Sound");
  await ui.click("Test Microphone");
  await until("the microphone", () => recordings() > 0);
  display.run("xdotool", "getactivewindow", "windowminimize");
  await eventuallyEquals(recordings, 0);
});
