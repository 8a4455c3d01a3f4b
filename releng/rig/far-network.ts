import type { ChildProcess } from "node:child_process";
import type { Readable } from "node:stream";
import { compiled } from "./native.ts";
import { firstLine, run, start, stop } from "./processes.ts";
import { ip, Namespace, setOnlyRule } from "./site.ts";

export interface Impairment {
  megabits: number;
  roundTripMs: number;
  lossPercent: number;
}

/** A second network namespace behind a link with delay, loss, and a rate limit with a 100 ms queue. */
export class FarNetwork {
  /** The address of the test's own namespace on the link. */
  static readonly HOST = "10.77.1.1";
  static readonly GUEST = "10.77.1.2";
  /** The link's device in the test's own namespace. */
  static readonly DEVICE = "near0";

  /** A command prefix that runs a program at the far end of the link. */
  readonly enter: string[];
  private readonly parts: ChildProcess[];

  private constructor(enter: string[], parts: ChildProcess[]) {
    this.enter = enter;
    this.parts = parts;
  }

  static async open({ megabits, roundTripMs, lossPercent }: Impairment): Promise<FarNetwork> {
    const { holder, enter } = await Namespace.open();

    const program = compiled(new URL("link.c", import.meta.url), "pthread");
    const settings = [megabits, roundTripMs, lossPercent].map(String);
    const link = start([program, FarNetwork.DEVICE, "far0", ...settings], {
      stdio: ["ignore", "pipe", "inherit"],
    });
    await firstLine("the link", link.stdout as Readable);
    link.stdout?.destroy();

    run(["ip", "link", "set", "far0", "netns", String(holder.pid)]);

    for (const [inside, own, other, device] of [
      [[], 1, 2, FarNetwork.DEVICE],
      [enter, 2, 1, "far0"],
    ] as const) {
      ip(inside, `link set ${device} address 02:00:00:00:00:0${own} addrgenmode none`);
      ip(inside, `address add 10.77.1.${own}/24 dev ${device}`);
      ip(inside, `link set ${device} up`);
      // A lost ARP request would stall everything for a second, which is not what is tested.
      ip(
        inside,
        `neighbour replace 10.77.1.${other} lladdr 02:00:00:00:00:0${other} dev ${device}`,
      );
    }
    run([...enter, "ip", "route", "add", "default", "via", FarNetwork.HOST]);
    return new FarNetwork(enter, [link, holder]);
  }

  /** Lets the far end send nothing over the link but TCP to this port, as a firewall might. */
  allowOnly(port: number): void {
    const rule = `oifname far0 meta l4proto . th dport != { tcp . ${port} } drop`;
    setOnlyRule(this.enter, "firewall", "filter hook output priority 0", rule);
  }

  async close(): Promise<void> {
    await Promise.all(this.parts.map(stop));
  }
}
