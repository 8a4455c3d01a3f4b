// Idling, typing and scrolling on a headless GNOME, shared through its portal and PipeWire.
import { Display } from "../rig/display.ts";
import { Gnome } from "../rig/gnome.ts";
import { now } from "./counter.ts";
import { cpuMs } from "./meters.ts";
import type { SharerName } from "./options.ts";
import type { AddResult } from "./scenarios.ts";
import { SHARERS } from "./sharers.ts";
import { SCREEN, Testbed } from "./testbed.ts";
import { WORKLOADS } from "./workloads.ts";

/**
 * With no GPU, Mutter draws the whole screen anew in software for each frame that it casts. These
 * spare it page faults, and filtering that changes nothing at a scale of 1.
 */
const QUICKER_RENDERING = {
  MALLOC_MMAP_THRESHOLD_: String(32 << 20),
  MALLOC_TRIM_THRESHOLD_: String(1 << 30),
  LP_PERF: "no_linear",
};

export async function onWayland(name: SharerName, addResult: AddResult): Promise<void> {
  const desktop = await Gnome.open(`${SCREEN.width}x${SCREEN.height}`, {
    ownEnv: QUICKER_RENDERING,
  });
  const testbed = await Testbed.open([], { ...SCREEN, wayland: desktop.env });
  // Nothing can raise the painter under Wayland, so the browser's own windows go to another display.
  const offstage = await Display.open(SCREEN);
  Object.assign(offstage.env, desktop.env);
  const connect = async () => {
    const started = await SHARERS[name](offstage);
    await testbed.connect(started);
    return started;
  };
  const [started] = await Promise.all([connect(), desktop.answer("Share")]);
  // The compositor copies each frame for the sharer, so its time counts, as an X server's does.
  const sharer = { ...started, pids: [...started.pids, ...desktop.pids] };
  const { typing, scroll, idle } = WORKLOADS;
  for (const [label, workload] of Object.entries({ Typing: typing, Scroll: scroll, Idle: idle })) {
    const [cpuBefore, startedAt] = [cpuMs(desktop.pids), now()];
    const figures = await workload(testbed, sharer);
    const desktopCpu = (100 * (cpuMs(desktop.pids) - cpuBefore)) / (now() - startedAt);
    addResult(`${name}.wayland${label}`, { ...figures, desktopCpu });
  }
  await sharer.close();
  await Promise.all([testbed.close(), offstage.close()]);
  await desktop.close();
}
