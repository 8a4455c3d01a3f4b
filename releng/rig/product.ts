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

/** How to start the product. A `Display` can stand in for it. */
export interface Launch {
  env: NodeJS.ProcessEnv;
  data?: string;
  /** The command that starts the product. The default is the built product's script. */
  command?: string[];
}

const copies = new Map<string, string>();

/** The command for a copy of the product that lacks the bundles with these name prefixes. */
export function productWithout(...bundles: string[]): string[] {
  const key = bundles.join();
  const home = copies.get(key) ?? copyWithout(bundles);
  copies.set(key, home);
  return [join(home, "casement")];
}

/** Copies the product, and returns the copy's folder. */
export function copyOfProduct(): string {
  const home = temporaryFolder();
  cpSync(HOME, home, { recursive: true });
  return home;
}

function copyWithout(bundles: string[]): string {
  const home = copyOfProduct();
  const list = join(home, "configuration/org.eclipse.equinox.simpleconfigurator/bundles.info");
  const lines = readFileSync(list, "utf8").split("\n");
  writeFileSync(
    list,
    lines.filter((line) => !bundles.some((name) => line.startsWith(name))).join("\n"),
  );
  return home;
}

/** The command that runs the product in another namespace, given a prefix such as `nsenter …`. */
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

  constructor(args: string[], { env, data = temporaryFolder(), command = [SCRIPT] }: Launch) {
    this.data = data;
    this.process = start([...command, ...args, "--data", data], { env, stdio: "pipe" });
    this.process.on("close", (status, signal) => {
      this.ending = { status: status ?? String(signal) };
    });
    this.process.stderr?.on("data", (chunk) => {
      this.stderr += chunk;
    });
    createInterface(this.process.stdout as Readable).on("line", (line) => {
      this.lines.push(line);
      if (args.includes("--json")) {
        this.events.push(JSON.parse(line));
      }
    });
  }

  /** Starts `casement share`, and waits for its invitation. */
  static async share(
    args: string[],
    launch: Launch,
  ): Promise<Product & { link: string; ready: ProductEvent }> {
    const product = new Product(["share", "--json", ...args], launch);
    const ready = await product.nextOrClose("ready");
    return Object.assign(product, { link: ready.link ?? "", ready });
  }

  /** Starts `casement join`, and waits until it is admitted. */
  static async join(
    link: string,
    args: string[],
    launch: Launch,
  ): Promise<Product & { id: string }> {
    const product = new Product(["join", link, "--json", ...args], launch);
    const { participant = "" } = await product.nextOrClose("connected");
    return Object.assign(product, { id: participant });
  }

  /** The picture that the product has of a remote track. */
  async snapshot(track: string): Promise<Image> {
    const file = join(temporaryFolder(), "snapshot.png");
    this.type(`snapshot ${track} ${file}`);
    await this.next("snapshotSaved", { file });
    return fromPng(readFileSync(file));
  }

  /** The earliest event of this name, with these fields, that no earlier call has returned. */
  async next(name: string, fields: Record<string, string> = {}): Promise<ProductEvent> {
    const wanted = Object.entries({ event: name, ...fields });
    const find = () =>
      this.events.find(
        (event) => !this.taken.has(event) && wanted.every(([key, value]) => event[key] === value),
      );
    const describe = () =>
      `${name} ${JSON.stringify(fields)} in\n${this.lines.join("\n")}\n${this.stderr}`;
    await until(describe, () => find() ?? this.ending);
    const found = find();
    if (!found) {
      throw new Error(`The product ended with ${this.ending?.status}, and without ${describe()}`);
    }
    this.taken.add(found);
    return found;
  }

  /** How many events of this name have come so far. */
  count(name: string): number {
    return this.events.filter(({ event }) => event === name).length;
  }

  /** The last network quality level that the product has reported for a participant. */
  level(participant: string): number | undefined {
    const level = this.latest("networkQualityLevelChanged", participant)?.level;
    return level === undefined ? undefined : Number(level);
  }

  /** The last detailed report of a participant's network quality. It needs verbosity 2 or more. */
  quality(participant: string): ProductEvent | undefined {
    return this.latest("networkQualityChanged", participant);
  }

  /** Writes a command to standard input, and does not wait for its effect. */
  type(command: string): void {
    this.process.stdin?.write(`${command}\n`);
  }

  /**
   * Types a command, and waits until it is done. Commands run in order, so the error from a wrong
   * command typed after it shows that.
   */
  async execute(command: string): Promise<void> {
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

  /**
   * Sends SIGTERM, and waits for the exit status. Unlike `close`, it never cuts the shutdown short.
   */
  terminate(): Promise<unknown> {
    this.process.kill();
    return this.exitStatus();
  }

  close(): Promise<void> {
    return stop(this.process);
  }

  /**
   * If the event never comes, the caller gets no product to close, and it would disturb later
   * tests.
   */
  private nextOrClose(name: string): Promise<ProductEvent> {
    return this.next(name).catch(async (error) => {
      await this.close();
      throw error;
    });
  }

  private latest(name: string, id: string): ProductEvent | undefined {
    return this.events.findLast(({ event, participant }) => event === name && participant === id);
  }
}
