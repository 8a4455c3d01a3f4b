import { globSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import type { Display } from "./display.ts";
import { start, stop, until } from "./processes.ts";
import { HOME } from "./product.ts";

/**
 * Drags files with the X server's pointer from another program, and drops them at a spot once the
 * target shows that it takes them. Returns
 * what the target has told that program to do: "copy", "move" or "none".
 */
export async function dragFiles(
  display: Display,
  files: string[],
  [x, y]: [string, string],
  isOverTarget: () => unknown,
): Promise<string> {
  const jars = globSync("plugins/*swt*.jar", { cwd: HOME }).map((jar) => join(HOME, jar));
  const source = join(import.meta.dirname, "FileDragger.java");
  const program = start(
    ["java", "-XX:TieredStopAtLevel=1", "-cp", jars.join(":"), source, ...files],
    { env: display.env, stdio: ["ignore", "pipe", "ignore"] },
  );
  const lines: string[] = [];
  createInterface(program.stdout as Readable).on("line", (line) => lines.push(line));
  const xdotool = (...args: unknown[]) => display.run("xdotool", ...args.map(String));
  let step = 0;
  // A drag is a conversation between two programs, which only further motion keeps going.
  const movesUntil = (holds: () => unknown, left: number, top: number) =>
    until("the drag", () => {
      xdotool("mousemove", left + (step++ % 20), top);
      return holds();
    });
  try {
    await until("the window to drag from", () => lines.includes("ready"));
    xdotool("mousemove", 10, 30, "mousedown", 1);
    await movesUntil(() => lines.includes("dragging"), 25, 30);
    await movesUntil(isOverTarget, Number(x), Number(y));
    xdotool("mouseup", 1);
    return await until("the drop", () => lines.find((line) => /copy|move|none/.test(line)));
  } finally {
    await stop(program);
  }
}
