import type { ChildProcess } from "node:child_process";

import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { fromPng, type Image } from "./image.ts";
import { run, start, stop, temporaryFolder, until } from "./processes.ts";

const SCRIPT = process.env.CASEMENT ?? "";

export const HOME = dirname(SCRIPT);

export type ProductEvent = { event: string } & Record<string, string>;

export interface Launch {
  env: NodeJS.ProcessEnv;
  data?: string;
  /** The words that start the product, if not the built one's script. */
  command?: string[];
}

/** A copy of the product from which the bundles with these names are missing. */
export function productWithout(...bundles: string[]): string[] {
  const home = temporaryFolder();
  cpSync(HOME, home, { recursive: true });
  const list = join(home, "configuration/org.eclipse.equinox.simpleconfigurator/bundles.info");
  const lines = readFileSync(list, "utf8").split("\n");
  writeFileSync(
    list,
    lines.filter((line) => !bundles.some((name) => line.startsWith(name))).join("\n"),
  );
  return [join(home, "casement")];
}

/** The product behind words that put it into another namespace. */
export function productIn(enter: string[]): string[] {
  return [...enter, SCRIPT];
}

/** The product on a system where this library cannot be loaded. */
export function productLacking(library: string, command = [SCRIPT]): string[] {
  const file = run(["ldconfig", "-p"])
    .split(/\s+/)
    .find((word) => word.endsWith(`/${library}`));
  const hide = 'mount --bind /dev/null "$0" && exec "$@"';
  return file ? ["unshare", "--mount", "sh", "-c", hide, file, ...command] : command;
}

/** The assembled product, run as a user would. */
export class Product {
  readonly process: ChildProcess;
  readonly data: string;
  readonly lines: string[] = [];
  readonly events: ProductEvent[] = [];
  stderr = "";
  private readonly taken = new Set<ProductEvent>();
  private ending: { status: number | string } | undefined;

  constructor(words: string[], { env, data = temporaryFolder(), command = [SCRIPT] }: Launch) {
    this.data = data;
    this.process = start([...command, ...words, "--data", data], { env, stdio: "pipe" });
    this.process.on("close", (status, signal) => {
      this.ending = { status: status ?? String(signal) };
    });
    this.process.stderr?.on("data", (chunk) => {
      this.stderr += chunk;
    });
    createInterface(this.process.stdout as Readable).on("line", (line) => {
      this.lines.push(line);
      if (words.includes("--json")) {
        this.events.push(JSON.parse(line));
      }
    });
  }

  static async share(
    words: string[],
    launch: Launch,
  ): Promise<Product & { link: string; ready: ProductEvent }> {
    const product = new Product(["share", "--json", ...words], launch);
    const ready = await product.next("ready");
    return Object.assign(product, { link: ready.link ?? "", ready });
  }

  static async join(
    link: string,
    words: string[],
    launch: Launch,
  ): Promise<Product & { id: string }> {
    const product = new Product(["join", link, "--json", ...words], launch);
    return Object.assign(product, { id: (await product.next("connected")).participant ?? "" });
  }

  /** What it shows of a remote track. */
  async snapshot(track: string): Promise<Image> {
    const file = join(temporaryFolder(), "snapshot.png");
    this.type(`snapshot ${track} ${file}`);
    await this.next("snapshotSaved", { file });
    return fromPng(readFileSync(file));
  }

  /** The earliest event of this name, with these fields, that no earlier call has returned. */
  async next(name: string, fields: Record<string, string> = {}): Promise<ProductEvent> {
    const wanted = Object.entries({ event: name, ...fields });
    const found = await until(
      () => `${name} ${JSON.stringify(fields)} in\n${this.lines.join("\n")}\n${this.stderr}`,
      () =>
        this.events.find(
          (event) => !this.taken.has(event) && wanted.every(([key, value]) => event[key] === value),
        ),
    );
    this.taken.add(found);
    return found;
  }

  /** The last level that it has reported for a participant. */
  level(participant: string): number | undefined {
    const level = this.latest("networkQualityLevelChanged", participant)?.level;
    return level === undefined ? undefined : Number(level);
  }

  /** The same with its details, which come from verbosity 2. */
  quality(participant: string): ProductEvent | undefined {
    return this.latest("networkQualityChanged", participant);
  }

  type(command: string): void {
    this.process.stdin?.write(`${command}\n`);
  }

  /** Resolves once the command is done, which the error from a wrong one after it shows. */
  async order(command: string): Promise<void> {
    this.type(`${command}\nadmit nobody`);
    await this.next("error", { code: "unknownParticipant" });
  }

  async exitStatus(): Promise<unknown> {
    return (
      await until(
        () => `the product to end: ${this.stderr}`,
        () => this.ending,
      )
    ).status;
  }

  close(): Promise<void> {
    return stop(this.process);
  }

  private latest(name: string, id: string): ProductEvent | undefined {
    return this.events.findLast(({ event, participant }) => event === name && participant === id);
  }
}
