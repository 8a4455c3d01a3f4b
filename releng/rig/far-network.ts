import type { ChildProcess } from "node:child_process";
import { join } from "node:path";
import { run, start, stop, temporaryFolder, until } from "./processes.ts";
import { ip, Namespace } from "./site.ts";

export interface Impairment {
  megabits: number;
  roundTripMs: number;
  lossPercent: number;
}

/** A second network namespace behind a link with delay, loss, and a rate limit with a queue. */
export class FarNetwork {
  /** The address of the test's own namespace on the link. */
  static readonly HOST = "10.77.1.1";

  /** A command prefix that runs a program at the far end of the link. */
  readonly enter: string[];
  private readonly parts: ChildProcess[];

  private constructor(enter: string[], parts: ChildProcess[]) {
    this.enter = enter;
    this.parts = parts;
  }

  static async open({ megabits, roundTripMs, lossPercent }: Impairment): Promise<FarNetwork> {
    const { holder, enter } = await Namespace.open();

    // Both programs end when their standard input does.
    const stdio = ["pipe", "ignore", "ignore"] as ["pipe", "ignore", "ignore"];
    const socket = join(temporaryFolder(), "hub");
    const hub = start(["vde_switch", "--hub", "--tap", "near0", "--sock", socket], { stdio });
    await until("the hub", () => run(["ls", join(socket, "ctl")]));
    const bytesPerSecond = (megabits * 1e6) / 8;
    const queue = Math.round(bytesPerSecond * (0.1 + roundTripMs / 2000));
    const faults = ["-d", roundTripMs / 2, "-l", lossPercent, "-b", bytesPerSecond, "-c", queue];
    const wire = start(["wirefilter", "-v", `${socket}:tap://far0`, ...faults.map(String)], {
      stdio,
    });
    await until("the link", () => run(["ip", "link", "show", "far0"]));

    run(["ip", "link", "set", "far0", "netns", String(holder.pid)]);

    for (const [inside, own, other, device] of [
      [[], 1, 2, "near0"],
      [enter, 2, 1, "far0"],
    ] as const) {
      ip(inside, `link set ${device} address 02:00:00:00:00:0${own} addrgenmode none`);
      ip(inside, `address add 10.77.1.${own}/24 dev ${device}`);
      ip(inside, `link set ${device} up`);
      // A lost ARP request would stall everything for a second, which is not what is tested.
      ip(inside, `neighbour add 10.77.1.${other} lladdr 02:00:00:00:00:0${other} dev ${device}`);
    }
    run([...enter, "ip", "route", "add", "default", "via", FarNetwork.HOST]);
    return new FarNetwork(enter, [wire, hub, holder]);
  }

  async close(): Promise<void> {
    await Promise.all(this.parts.map(stop));
  }
}
