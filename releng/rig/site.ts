import type { ChildProcess } from "node:child_process";
import { readlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ADDRESS, run, start, stop, temporaryFolder, until } from "./processes.ts";

/** A network namespace, which lasts as long as a process that holds it. */
export class Namespace {
  /** A command prefix that runs a program in this namespace. */
  readonly enter: string[];
  readonly holder: ChildProcess;

  private constructor(holder: ChildProcess) {
    this.holder = holder;
    this.enter = ["nsenter", `--net=/proc/${holder.pid}/ns/net`];
  }

  static async open(): Promise<Namespace> {
    const holder = start(["unshare", "--net", "sleep", "infinity"]);
    const namespace = (pid: unknown) => readlinkSync(`/proc/${pid}/ns/net`);
    await until("a namespace", () => namespace(holder.pid) !== namespace("self"));
    const opened = new Namespace(holder);
    ip(opened.enter, "link set lo up");
    return opened;
  }
}

/** The nftables matches for `Site.impair`, which drops the packets that match. */
export const FAULTS = {
  blackout: "",
  udp: "meta l4proto udp",
  tcp: "meta l4proto tcp",
  allButHttps: "meta l4proto . th sport != { tcp . 443 } meta l4proto . th dport != { tcp . 443 }",
  loss: (percent: number) => `numgen random mod 1000 < ${percent * 10}`,
};

let networks = 10;

/**
 * Another computer: a namespace linked to the test's own by a veth pair, or through a NAT router.
 */
export class Site {
  readonly enter: string[];
  private readonly spaces: Namespace[];
  private readonly network: number;
  private host = 2;

  private constructor(spaces: Namespace[], enter: string[], network: number) {
    this.spaces = spaces;
    this.enter = enter;
    this.network = network;
  }

  /** A NAT router gives each destination a port of its own, which defeats hole punching. */
  static async open({ behindNat = false } = {}): Promise<Site> {
    const outer = await Namespace.open();
    const network = linkNamespaces([], outer);
    if (!behindNat) {
      return new Site([outer], outer.enter, network);
    }
    const inner = await Namespace.open();
    linkNamespaces(outer.enter, inner);
    run([...outer.enter, "sh", "-c", "echo 1 > /proc/sys/net/ipv4/ip_forward"]);
    setOnlyRule(
      outer.enter,
      "nat",
      "nat hook postrouting priority srcnat",
      "oifname uplink masquerade fully-random",
    );
    return new Site([outer, inner], inner.enter, network);
  }

  get address(): string {
    return `10.77.${this.network}.${this.host}`;
  }

  /** The link's device in the test's own namespace. */
  get device(): string {
    return `site${this.network}`;
  }

  /** Drops what matches in both directions, as it arrives, so that no sender gets an error. */
  impair(match: string): void {
    this.filter((device) => `iifname ${device} ${match} drop`);
  }

  /** Makes the NAT router forward all that arrives, as a cloud provider's 1:1 NAT does. */
  forwardAllPorts(): void {
    const rule = `iifname uplink dnat to 10.77.${this.network + 1}.2`;
    setOnlyRule(this.spaces[0]?.enter ?? [], "dnat", "nat hook prerouting priority dstnat", rule);
  }

  /** Ends the impairment. */
  restore(): void {
    this.filter(() => "accept");
  }

  /** Acts like a move to another network: the old address goes, and its connections with it. */
  changeAddress(): void {
    ip(this.enter, "address flush dev uplink");
    ip(this.enter, `address add 10.77.${this.network}.${++this.host}/24 dev uplink`);
    ip(this.enter, `route add default via 10.77.${this.network}.1`);
  }

  async close(): Promise<void> {
    await Promise.all(this.spaces.map(({ holder }) => stop(holder)));
  }

  private filter(rule: (device: string) => string): void {
    const hook = "filter hook prerouting priority raw";
    setOnlyRule([], `site${this.network}`, hook, rule(`site${this.network}`));
    setOnlyRule(this.spaces[0]?.enter ?? [], "faults", hook, rule("uplink"));
  }
}

/** A command prefix under which this name resolves to the test's own address. */
export function resolving(name: string): string[] {
  const hosts = join(temporaryFolder(), "hosts");
  writeFileSync(hosts, `127.0.0.1 localhost\n${ADDRESS} ${name}\n`);
  return ["unshare", "--mount", "sh", "-c", 'mount --bind "$0" /etc/hosts && exec "$@"', hosts];
}

export function ip(enter: readonly string[], args: string): void {
  run([...enter, "ip", ...args.split(" ")]);
}

export function setOnlyRule(
  enter: readonly string[],
  table: string,
  type: string,
  rule: string,
): void {
  const name = `ip t_${table} rules`;
  run([
    ...enter,
    "nft",
    `add table ip t_${table}; add chain ${name} { type ${type}; }; flush chain ${name}; add rule ${name} ${rule}`,
  ]);
}

/** Links two namespaces by a veth pair, and returns the N of its subnet 10.77.N.0/24. */
function linkNamespaces(near: string[], far: Namespace): number {
  const network = ++networks;
  ip(near, `link add site${network} type veth peer name uplink netns ${far.holder.pid}`);
  for (const [enter, device, host] of [
    [near, `site${network}`, 1],
    [far.enter, "uplink", 2],
  ] as const) {
    ip(enter, `link set ${device} addrgenmode none`);
    ip(enter, `address add 10.77.${network}.${host}/24 dev ${device}`);
    ip(enter, `link set ${device} up`);
  }
  ip(far.enter, `route add default via 10.77.${network}.1`);
  return network;
}
