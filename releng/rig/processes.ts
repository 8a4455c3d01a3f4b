import { type ChildProcess, execFileSync, type SpawnOptions, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { setTimeout as pause } from "node:timers/promises";

/** The only address of the test's network namespace, besides loopback. */
export const ADDRESS = process.env.CASEMENT_TEST_ADDRESS ?? "";
if (!ADDRESS) {
  throw new Error("Run this through releng/test or releng/bench, which isolate its network.");
}

/** How long any one wait may take. It is generous, because only a failing test waits it out. */
export const TIMEOUT_MS = Number(process.env.CASEMENT_TEST_TIMEOUT_MS ?? 45_000);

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

/** The path has a space in it, so that every test also checks the product's quoting. */
export function temporaryFolder(): string {
  return mkdtempSync(join(scratch, "with space "));
}

/** Replaces a file in one step, so that a running product never reads half of it. */
export function replaceFile(file: string, text: string): void {
  writeFileSync(`${file}.new`, text);
  renameSync(`${file}.new`, file);
}

/** Starts a process that ends with this one at the latest, and does not keep it alive. */
export function start([file, ...args]: string[], options: SpawnOptions = {}): ChildProcess {
  const child = spawn(file as string, args, { stdio: "ignore", ...options });
  running.add(child);
  child.on("exit", () => running.delete(child));
  child.unref();
  return child;
}

/** Sends SIGTERM, and SIGKILL if the process is still there five seconds later. */
export async function stop(child: ChildProcess): Promise<void> {
  if (running.has(child)) {
    child.ref();
    const ended = once(child, "exit");
    child.kill();
    const forceKill = setTimeout(() => child.kill("SIGKILL"), 5000);
    await ended;
    clearTimeout(forceKill);
  }
}

/**
 * Runs a command to its end, and returns its output. This blocks the event loop, so the test
 * runner's time limit cannot fire, and the command needs a limit of its own.
 */
export function run([file, ...args]: string[], env: NodeJS.ProcessEnv = process.env): string {
  const limit = { timeout: 60_000, killSignal: "SIGKILL" } as const;
  return execFileSync(file as string, args, {
    env,
    encoding: "utf8",
    stdio: "pipe",
    ...limit,
  }).trim();
}

/** Polls until the probe gives something truthy, and returns it. A probe may throw meanwhile. */
export async function until<T>(
  what: string | (() => string),
  probe: () => T | Promise<T>,
  timeout = TIMEOUT_MS,
): Promise<NonNullable<T>> {
  const deadline = performance.now() + timeout;
  let cause: unknown;
  // The last probe starts after the deadline, so a stall of this process alone is no timeout.
  for (let isLast = false; !isLast; await pause(25)) {
    isLast = performance.now() >= deadline;
    try {
      const found = await probe();
      if (found) {
        return found;
      }
    } catch (error) {
      cause = error;
    }
  }
  throw new Error(`Timed out waiting for ${typeof what === "string" ? what : what()}`, { cause });
}

/** The first line that a server writes, with which it says that it is ready. */
export async function firstLine(what: string, stream: Readable): Promise<string> {
  let text = "";
  stream.on("data", (chunk) => {
    text += chunk;
  });
  return (await until(what, () => /^(.*)\n/.exec(text)))[1] as string;
}
