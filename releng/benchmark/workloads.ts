import { setTimeout as pause } from "node:timers/promises";
import { codePage, GLYPH, seeded } from "../rig/artwork.ts";
import { psnr } from "../rig/image.ts";
import { FRAME_MS } from "../rig/painter.ts";
import { now } from "./counter.ts";
import { median, percentile } from "./meters.ts";
import type { Sharer } from "./sharers.ts";
import { SCREEN, type Studio, type Take } from "./studio.ts";

export type Figures = Record<string, number>;
export type Workload = (studio: Studio, sharer: Sharer, seconds?: number) => Promise<Figures>;

const FILM = { x: 320, y: 180, width: 1280, height: 720 };
const LINES = 420;
const pages = Array.from({ length: 7 }, (_, seed) =>
  codePage(SCREEN.width, SCREEN.height, { seed: seed + 1 }),
);
const listing = codePage(SCREEN.width, SCREEN.height + LINES * GLYPH.height, { seed: 99 });

function figures({ latencies, waits, fps, cpu, megabits }: Take): Figures {
  const third = Math.ceil(waits.length / 3);
  const growth = median(waits.slice(-third)) - median(waits.slice(0, third));
  return { latency: median(latencies), p95: percentile(waits, 0.95), growth, fps, cpu, megabits };
}

const idle: Workload = async (studio, sharer) =>
  figures(
    await studio.record(
      sharer,
      8,
      () => 60_000,
      () => undefined,
    ),
  );

const typing: Workload = async (studio, sharer, seconds = 12) => {
  const { x, window } = studio.painter;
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
  return figures(await studio.record(sharer, seconds, () => 120 + random(81), type));
};

const page: Workload = async (studio) => {
  const turns = [];
  for (const pixmap of pages.map((each) => studio.painter.x.upload(each))) {
    await studio.painter.x.sync();
    await pause(300);
    studio.painter.cover(pixmap);
    const { value, at } = await studio.stamp();
    const first = (await studio.arrival(value, 4000)) - at;
    const exact = (await studio.exactness(at + 2000 - now())) - at;
    await pause(Number.isFinite(exact) ? 300 : 0);
    turns.push({
      first,
      exact,
      fidelity: psnr(studio.host.framebuffer.read(), studio.viewer.framebuffer.read()),
    });
  }
  return {
    first: median(turns.map((turn) => turn.first)),
    exact: median(turns.map((turn) => turn.exact)),
    slowestExact: Math.max(...turns.map((turn) => turn.exact)),
    fidelity: median(turns.map((turn) => turn.fidelity)),
  };
};

const scroll: Workload = async (studio, sharer, seconds = 8) => {
  const document = studio.painter.x.upload(listing);
  const line = (frame: number) => studio.painter.cover(document, (frame % LINES) * GLYPH.height);
  await studio.painter.x.sync();
  return figures(await studio.record(sharer, seconds, () => FRAME_MS, line));
};

function film(takes: number): Workload {
  return async (studio, sharer) => {
    const paint = studio.painter.film(FILM, takes);
    await studio.painter.x.sync();
    // The counter is inside the film, so that it takes the film's lane.
    const spot = { x: FILM.x + 64, y: FILM.y + 64 };
    const played = figures(await studio.record(sharer, 8, () => FRAME_MS, paint, spot));
    let stoppedAt = 0;
    for (let frame = 0; frame < 60; frame++) {
      await pause(FRAME_MS);
      paint(frame);
      stoppedAt = (await studio.stamp(spot)).at;
    }
    return { ...played, exact: (await studio.exactness(1500)) - stoppedAt };
  };
}

export const WORKLOADS = { idle, typing, page, scroll, film: film(1), grain: film(5) };
