// What else may be true of a guest's home link: a detour, few ports, no UDP, or a download.
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer, type Socket } from "node:net";
import { join } from "node:path";
import { FarNetwork } from "../rig/far-network.ts";
import { ADDRESS, run, start, stop, temporaryFolder } from "../rig/processes.ts";
import { coturn, selfSigned } from "../rig/servers.ts";
import { ip } from "../rig/site.ts";
import type { ConditionName } from "./clips.ts";

export interface Condition {
  /** Further arguments for `share`. */
  args?: string[];
  /** The sharer's data folder. */
  data?: string;
  /** How many bytes a download beside the share has received so far. */
  downloaded?: () => number;
  close?: () => Promise<void>;
}

const DOWNLOAD_PORT = 7610;

async function throughTurn(): Promise<Condition> {
  const server = await coturn(3478, selfSigned(), ["use-auth-secret", "static-auth-secret=secret"]);
  return {
    args: ["--relay-only", "--ice", `turn:${ADDRESS}`, "--turn-secret", "secret"],
    close: () => server.close(),
  };
}

async function withTenPorts(): Promise<Condition> {
  const data = temporaryFolder();
  const settings = { version: 1, "org.casement.transport.webrtc": { "udp-ports": "50000-50009" } };
  writeFileSync(join(data, "settings.json"), JSON.stringify(settings));
  return { data };
}

async function withoutUdp({ enter }: FarNetwork): Promise<Condition> {
  ip(enter, "rule add ipproto udp blackhole");
  return {};
}

/** An endless TCP download, in the picture's direction. */
async function besideDownload({ enter }: FarNetwork, congestion: string): Promise<Condition> {
  ip([], `route add ${FarNetwork.GUEST} dev ${FarNetwork.DEVICE} congctl ${congestion}`);
  const chunk = Buffer.alloc(1 << 16);
  const sockets: Socket[] = [];
  const server = createServer((socket) => {
    sockets.push(socket);
    const fill = () => {
      while (socket.write(chunk)) {}
    };
    socket.on("drain", fill).on("error", () => socket.destroy());
    fill();
  });
  await once(server.listen(DOWNLOAD_PORT, FarNetwork.HOST), "listening");
  const fetch = `exec cat </dev/tcp/${FarNetwork.HOST}/${DOWNLOAD_PORT} >/dev/null`;
  const client = start([...enter, "bash", "-c", fetch]);
  return {
    downloaded: () =>
      Number(run(["ss", "-Htin", `sport = :${DOWNLOAD_PORT}`]).match(/bytes_acked:(\d+)/)?.[1]),
    async close() {
      for (const socket of sockets) {
        socket.resetAndDestroy();
      }
      await stop(client);
      server.close();
    },
  };
}

export const CONDITIONS: Record<ConditionName, (far: FarNetwork) => Promise<Condition>> = {
  turn: throughTurn,
  ports: withTenPorts,
  tunnel: withoutUdp,
  cubic: (far) => besideDownload(far, "cubic"),
  bbr: (far) => besideDownload(far, "bbr"),
};
