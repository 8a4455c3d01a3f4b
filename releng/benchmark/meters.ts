import { readdirSync, readFileSync } from "node:fs";

function read(file: string): string {
  try {
    return readFileSync(file, "utf8");
  } catch {
    return "";
  }
}

/** The fields of /proc/PID/stat from the third on. */
function status(pid: number): number[] {
  return read(`/proc/${pid}/stat`).replace(/.*\) /s, "").split(" ").map(Number);
}

function withDescendants(roots: number[]): number[] {
  const parents = readdirSync("/proc")
    .map(Number)
    .filter(Boolean)
    .map((pid) => [pid, status(pid)[1]]);
  const family = new Set(roots);
  for (const member of family) {
    for (const [pid, parent] of parents) {
      if (pid && parent === member) {
        family.add(pid);
      }
    }
  }
  return [...family];
}

export function cpuMs(roots: number[]): number {
  const ticks = withDescendants(roots).flatMap((pid) => status(pid).slice(11, 15));
  return 10 * ticks.reduce((sum, each) => sum + each, 0);
}

export function pssMegabytes(roots: number[]): number {
  const each = (pid: number) =>
    Number(/^Pss: +(\d+)/m.exec(read(`/proc/${pid}/smaps_rollup`))?.[1] ?? 0);
  return withDescendants(roots).reduce((sum, pid) => sum + each(pid), 0) / 1024;
}

/**
 * A process's anonymous memory. Mapped files are left out: their share depends on what else runs.
 */
export function ownMegabytes(pid: number): number {
  return Number(/^RssAnon:\s+(\d+)/m.exec(read(`/proc/${pid}/status`))?.[1]) / 1024;
}

/**
 * The bytes sent within this namespace. They all pass its loopback device, whatever the address.
 */
export function namespaceBytes(): number {
  return Number(/lo: *(\d+)/.exec(read("/proc/net/dev"))?.[1]);
}

/** The bytes that a network device has received and sent. */
export function deviceBytes(device: string): number {
  const counters = new RegExp(`${device}: *(.*)`).exec(read("/proc/net/dev"))?.[1]?.split(/ +/);
  return Number(counters?.[0]) + Number(counters?.[8]);
}

export function percentile(values: number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.min(sorted.length - 1, Math.floor(sorted.length * share))] ?? Number.NaN;
}

export function median(values: number[]): number {
  return percentile(values, 0.5);
}
