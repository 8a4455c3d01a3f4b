import { type ChildProcess, execFileSync, type SpawnOptions, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";

export const ADDRESS = process.env.CASEMENT_TEST_ADDRESS ?? "";
if (!ADDRESS) {
  throw new Error("Run this through releng/test or releng/bench, which isolate its network.");
}

export type Command = [string, ...string[]];

const running = new Set<ChildProcess>();
const scratch = mkdtempSync(join(tmpdir(), "casement-rig-"));

process.on("exit", () => {
  for (const child of running) {
    child.kill("SIGKILL");
  }
  rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
});
process.on("SIGINT", () => process.exit(130));
process.on("SIGTERM", () => process.exit(143));

export function temporaryFolder(): string {
  return mkdtempSync(join(scratch, "with space "));
}

/** Starts a process that ends with this one at the latest, and does not keep it alive. */
export function start([file, ...words]: string[], options: SpawnOptions = {}): ChildProcess {
  const child = spawn(file as string, words, { stdio: "ignore", ...options });
  running.add(child);
  child.on("exit", () => running.delete(child));
  child.unref();
  return child;
}

export async function stop(child: ChildProcess): Promise<void> {
  if (running.has(child)) {
    child.ref();
    const ended = once(child, "exit");
    child.kill();
    const insist = setTimeout(() => child.kill("SIGKILL"), 5000);
    await ended;
    clearTimeout(insist);
  }
}

/** Blocks the event loop, and with it the test runner's own time limit, so it has one of its own. */
export function run([file, ...words]: string[], env: NodeJS.ProcessEnv = process.env): string {
  const limit = { timeout: 60_000, killSignal: "SIGKILL" } as const;
  return execFileSync(file as string, words, {
    env,
    encoding: "utf8",
    stdio: "pipe",
    ...limit,
  }).trim();
}

/** Polls until the probe gives something truthy, and returns it. */
export async function until<T>(
  what: string | (() => string),
  probe: () => T | Promise<T>,
  timeout = Number(process.env.CASEMENT_TEST_PATIENCE_MS ?? 45_000),
): Promise<NonNullable<T>> {
  const deadline = performance.now() + timeout;
  let cause: unknown;
  while (performance.now() < deadline) {
    try {
      const found = await probe();
      if (found) {
        return found;
      }
    } catch (error) {
      cause = error;
    }
    await pause(25);
  }
  throw new Error(`Timed out waiting for ${typeof what === "string" ? what : what()}`, { cause });
}
