import { appendFileSync, mkdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { median } from "./meters.ts";
import type { Figures } from "./workloads.ts";

/** Gives the median of a figure such as `vnc.typing.latency`, or NaN if it was not measured. */
export type Lookup = (name: string) => number;

/** The figures of all runs. Each measurement is also a line of JSON in a file. */
export class Results {
  /** The measurements' names, such as `vnc.typing`, in the order in which they first came. */
  readonly names = new Set<string>();
  private readonly values = new Map<string, number[]>();

  static read(files: string[]): Results {
    const results = new Results();
    const lines = files.flatMap((file) => readFileSync(file, "utf8").split("\n"));
    for (const { name, figures } of lines.filter(Boolean).map((line) => JSON.parse(line))) {
      results.add(name, figures);
    }
    return results;
  }

  readonly lookup: Lookup = (name) => median(this.values.get(name) ?? []);

  /** Adds a measurement, and writes it out at once, so that an interrupted run loses nothing. */
  record(file: string, name: string, figures: Figures): void {
    this.add(name, figures);
    // JSON has no infinity, which stands for "exact" and for "never".
    const line = JSON.stringify({ name, figures }, (_, value) =>
      typeof value === "number" && !Number.isFinite(value) ? String(value) : value,
    );
    mkdirSync(dirname(file), { recursive: true });
    appendFileSync(file, `${line}\n`);
  }

  private add(name: string, figures: Record<string, number | string>): void {
    this.names.add(name);
    for (const [figure, value] of Object.entries(figures)) {
      const key = `${name}.${figure}`;
      this.values.set(key, [...(this.values.get(key) ?? []), Number(value)]);
    }
  }
}
