import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { run, temporaryFolder } from "./processes.ts";

const programs = new Map<string, string>();

/** Compiles a C program on first use, and returns its path. */
export function compiled(source: URL, ...libraries: string[]): string {
  const file = fileURLToPath(source);
  let program = programs.get(file);
  if (!program) {
    program = join(temporaryFolder(), basename(file, ".c"));
    const linked = libraries.map((name) => `-l${name}`);
    run(["gcc", "-O2", "-Wall", "-Wextra", "-o", program, file, ...linked]);
    programs.set(file, program);
  }
  return program;
}
