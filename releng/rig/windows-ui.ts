import type { ChildProcess } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Area } from "./image.ts";
import { stop, temporaryFolder, until } from "./processes.ts";
import { type Wine, windowsPath } from "./wine.ts";

export type Control = Area & { type: string; text: string };

/** Reads the controls of Windows programs, and the text of a console, through WindowsUi.java. */
export class WindowsUi {
  private readonly file = join(temporaryFolder(), "ui");
  private readonly process: ChildProcess;

  /** A command runs in the product's folder, in a console window of its own. */
  constructor(wine: Wine, command: string[] = []) {
    const source = join(import.meta.dirname, "WindowsUi.java");
    const classPath = wine.compile([source], wine.jars(/^com\.sun\.jna/));
    const libraries = `-Djna.tmpdir=${windowsPath(temporaryFolder())}`;
    const reader = wine.java(classPath, libraries, "WindowsUi", windowsPath(this.file), ...command);
    const terminal = command.length > 0 ? ["wineconsole"] : [];
    this.process = wine.start([...terminal, ...reader], { cwd: wine.home });
  }

  controls(): Control[] {
    return this.records("control").map(([type = "", x, y, width, height, text = ""]) => ({
      type,
      text,
      x: Number(x),
      y: Number(y),
      width: Number(width),
      height: Number(height),
    }));
  }

  /** Waits for a visible control or window whose text matches. */
  find(text: RegExp): Promise<Control> {
    return until(
      () => `${text} in ${JSON.stringify(this.controls().map((control) => control.text))}`,
      () => this.controls().find((control) => text.test(control.text)),
    );
  }

  /** Waits for text in the console, whose rows run on with no line breaks. */
  printed(text: RegExp): Promise<RegExpExecArray> {
    const all = () => this.records("console")[0]?.[0] ?? "";
    return until(
      () => `${text} in ${all().replaceAll(/ +/g, " ")}`,
      () => text.exec(all()),
    );
  }

  /** The console's code pages for input and output, before the command started and now. */
  codePages(): { before: string[] | undefined; now: string[] | undefined } {
    return { before: this.records("codePages", ".first")[0], now: this.records("codePages")[0] };
  }

  close(): Promise<void> {
    return stop(this.process);
  }

  private records(kind: string, ending = ""): string[][] {
    return readFileSync(this.file + ending, "utf8")
      .split("\n")
      .filter((line) => line.startsWith(`${kind}\t`))
      .map((line) => line.split("\t").slice(1));
  }
}
