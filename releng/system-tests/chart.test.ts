// The benchmark's chart. These tests start no product.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { chart } from "../benchmark/chart.ts";
import { Results } from "../benchmark/results.ts";

const ROOT = join(import.meta.dirname, "../..");
const read = (file) => readFileSync(join(ROOT, file), "utf8");
const headline = Results.read([join(ROOT, "releng/benchmark/headline.jsonl")]);

const from = (figures) => (name) => figures[name] ?? Number.NaN;
const bars = (svg) =>
  [
    ...svg.matchAll(/<rect class="(\w+)"[^>]* width="(\d+)".*\n<text class="value"[^>]*>(.*)</g),
  ].map(([, system, width, label]) => [system, Number(width), label]);

test("bars are in proportion, and what was not measured is left out", () => {
  const svg = chart(
    from({
      "casement.home.web.latency": 50,
      "browser.home.web.latency": 200,
      "casement.home.film.latency": 100.4,
      "browser.home.film.latency": Infinity,
      "vnc.idle.cpu": 0,
    }),
  );
  assert.deepEqual(bars(svg), [
    ["casement", 40, "50 ms"],
    ["browser", 160, "200 ms"],
    ["casement", 80, "100 ms"],
    ["vnc", 1, "0.0%"],
  ]);
  assert.doesNotMatch(svg, /NaN|Traffic|Switching/);
  assert.throws(() => chart(from({})), /nothing to chart/);
});

test("the README's chart is drawn from the stored figures", () => {
  assert.equal(read("docs/figures.svg"), chart(headline.lookup));
});

test("the stored figures are those of the performance page", () => {
  const page = read("docs/performance.md");
  // The first row with a clip's name is the home link's.
  const cells = (label) => page.match(new RegExp(`^\\| ${label} \\| (.*)`, "m"))[1].split(" | ");
  const documented = {};
  for (const clip of ["web", "switch", "gallery", "film"]) {
    ["casement", "browser"].forEach((system, i) => {
      const [, latency, megabits] = cells(clip)[i].match(/^(\d+) .* ([\d.]+) Mbit/);
      documented[`${system}.home.${clip}.latency`] = latency;
      documented[`${system}.home.${clip}.megabits`] = megabits;
    });
  }
  for (const [label, name] of [
    ["Typing: median latency", "typing.latency"],
    ["Scroll: median latency", "scroll.latency"],
    ["Idle: host CPU", "idle.cpu"],
    ["Scroll: host CPU", "scroll.cpu"],
  ]) {
    ["browser", "vnc", "casement"].forEach((system, i) => {
      documented[`${system}.${name}`] = cells(label)[i].match(/[\d.]+/)[0];
    });
  }
  assert.equal(Object.keys(documented).length, bars(chart(headline.lookup)).length);
  for (const [name, value] of Object.entries(documented)) {
    assert.equal(headline.lookup(name).toFixed(value.split(".")[1]?.length ?? 0), value, name);
  }
});
