import { setTimeout as pause } from "node:timers/promises";
import { codePage, GLYPH, seeded } from "../rig/artwork.ts";
import { psnr } from "../rig/image.ts";
import { FRAME_MS } from "../rig/painter.ts";
import { now } from "./counter.ts";
import { median, percentile } from "./meters.ts";
import type { WorkloadName } from "./options.ts";
import type { Sharer } from "./sharers.ts";
import { type Measurement, SCREEN, type Testbed } from "./testbed.ts";

export type Figures = Record<string, number>;
export type Workload = (testbed: Testbed, sharer: Sharer, seconds?: number) => Promise<Figures>;

export const FILM = { x: 320, y: 180, width: 1280, height: 720 };
/** The counter is inside the film, so that it takes the film's lane. */
const IN_FILM = { x: FILM.x + 64, y: FILM.y + 64 };
const LINES = 420;
const pages = Array.from({ length: 7 }, (_, seed) =>
  codePage(SCREEN.width, SCREEN.height, { seed: seed + 1 }),
);
const listing = codePage(SCREEN.width, SCREEN.height + LINES * GLYPH.height, { seed: 99 });

function figures({ latencies, waits, ...rates }: Measurement): Figures {
  const third = Math.ceil(waits.length / 3);
  const growth = median(waits.slice(-third)) - median(waits.slice(0, third));
  return { latency: median(latencies), p95: percentile(waits, 0.95), growth, ...rates };
}

const idle: Workload = async (testbed, sharer) =>
  figures(
    await testbed.record(
      sharer,
      8,
      () => 60_000,
      () => undefined,
    ),
  );

const typing: Workload = async (testbed, sharer, seconds = 12) => {
  const { x, window } = testbed.painter;
  const text = x.upload(pages[0] as typeof listing);
  const random = seeded(1);
  const type = (count: number) => {
    const glyph = { ...GLYPH, x: GLYPH.width * (10 + random(20)), y: GLYPH.height * random(50) };
    x.copy(
      text,
      window,
      glyph,
      GLYPH.width * (10 + (count % 100)),
      GLYPH.height * (30 + Math.floor(count / 100)),
    );
  };
  return figures(await testbed.record(sharer, seconds, () => 120 + random(81), type));
};

const page: Workload = async (testbed) => {
  const turns = [];
  for (const pixmap of pages.map((each) => testbed.painter.x.upload(each))) {
    await testbed.painter.x.sync();
    await pause(300);
    testbed.painter.cover(pixmap);
    const { value, at } = await testbed.paintCounter();
    const first = (await testbed.timeOfCounter(value, 4000)) - at;
    const exact = (await testbed.timeOfExactPicture(at + 2000 - now())) - at;
    await pause(Number.isFinite(exact) ? 300 : 0);
    turns.push({
      first,
      exact,
      fidelity: psnr(testbed.host.framebuffer.read(), testbed.viewer.framebuffer.read()),
    });
  }
  return {
    first: median(turns.map((turn) => turn.first)),
    exact: median(turns.map((turn) => turn.exact)),
    slowestExact: Math.max(...turns.map((turn) => turn.exact)),
    fidelity: median(turns.map((turn) => turn.fidelity)),
  };
};

const scroll: Workload = async (testbed, sharer, seconds = 8) => {
  const document = testbed.painter.x.upload(listing);
  const line = (frame: number) => testbed.painter.cover(document, (frame % LINES) * GLYPH.height);
  await testbed.painter.x.sync();
  return figures(await testbed.record(sharer, seconds, () => FRAME_MS, line));
};

function film(variants: number): Workload {
  return async (testbed, sharer) => {
    const paint = testbed.painter.film(FILM, variants);
    await testbed.painter.x.sync();
    const played = figures(await testbed.record(sharer, 8, () => FRAME_MS, paint, IN_FILM));
    let stoppedAt = 0;
    for (let frame = 0; frame < 60; frame++) {
      await pause(FRAME_MS);
      paint(frame);
      stoppedAt = (await testbed.paintCounter(IN_FILM)).at;
    }
    return { ...played, exact: (await testbed.timeOfExactPicture(1500)) - stoppedAt };
  };
}

const runningFilm: Workload = async (testbed, sharer, seconds = 8) => {
  const paint = testbed.painter.film(FILM, 5);
  await testbed.painter.x.sync();
  return figures(await testbed.record(sharer, seconds, () => FRAME_MS, paint, IN_FILM));
};

/** The workloads that compare no pixels, and so suit a viewer of any size. */
export const MOTIONS = { typing, scroll, grain: runningFilm };

export const WORKLOADS = {
  idle,
  typing,
  page,
  scroll,
  film: film(1),
  grain: film(5),
} satisfies Record<WorkloadName, Workload>;
