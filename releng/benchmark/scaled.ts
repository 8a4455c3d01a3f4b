// The viewer in a window that is smaller than the host's screen, as most guests have it.
import { show, table } from "./markdown.ts";
import type { SharerName } from "./options.ts";
import type { Lookup } from "./results.ts";
import type { AddResult } from "./scenarios.ts";
import { SHARERS } from "./sharers.ts";
import { SCREEN, Testbed } from "./testbed.ts";
import { MOTIONS } from "./workloads.ts";

/** The viewer scales in one way above half the size, and in another below it. */
const WIDTHS = [900, 1440];
const SECONDS = 5;
const LABELS = { typing: "Typing", scroll: "Scroll", grain: "Film, live grain" };

export async function scaledViewer(name: SharerName, addResult: AddResult): Promise<void> {
  for (const width of WIDTHS) {
    const testbed = await Testbed.open([], SCREEN, {}, width / SCREEN.width);
    const sharer = await SHARERS[name](testbed.host);
    await testbed.connect(sharer);
    for (const [workload, measure] of Object.entries(MOTIONS)) {
      addResult(`${name}.scaled${width}.${workload}`, await measure(testbed, sharer, SECONDS));
    }
    await sharer.close();
    await testbed.close();
  }
}

export function scaledReport(lookup: Lookup): string {
  const cell = (key: string) =>
    Number.isNaN(lookup(`${key}.latency`))
      ? ""
      : [
          `${show(lookup(`${key}.latency`), "")} / ${show(lookup(`${key}.p95`), " ms")}`,
          show(lookup(`${key}.fps`), " frames/s"),
          show(lookup(`${key}.viewerCpu`), "%"),
        ].join(", ");
  const rows = WIDTHS.flatMap((width) =>
    Object.entries(LABELS).map(([workload, label]) => [
      `${label}, ${width} pixels wide`,
      ...["earlier", "casement"].map((name) => cell(`${name}.scaled${width}.${workload}`)),
    ]),
  );
  return table(
    ["Median / p95 latency, frame rate, viewer's CPU", "Earlier", "Casement"],
    rows.filter((row) => row.slice(1).some(Boolean)),
  );
}
