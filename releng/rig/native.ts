import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { run, temporaryFolder } from "./processes.ts";

const programs = new Map<string, string>();

/** Compiles a C library, and returns the variables with which a program preloads it. */
export function preloading(source: string): NodeJS.ProcessEnv {
  const [folder, name] = [temporaryFolder(), `${basename(source, ".c")}.so`];
  run(["gcc", "-Wall", "-Wextra", "-Werror", "-shared", "-fPIC", "-o", join(folder, name), source]);
  // LD_PRELOAD cannot take a path with a space.
  return { LD_LIBRARY_PATH: folder, LD_PRELOAD: name };
}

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
