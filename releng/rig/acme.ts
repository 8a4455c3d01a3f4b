import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import type { IncomingMessage } from "node:http";
import { get } from "node:https";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { ADDRESS, temporaryFolder, until } from "./processes.ts";
import { Daemon, selfSigned } from "./servers.ts";

export interface AuthorityOptions {
  /** The port of its directory. It takes the next one too. */
  port: number;
  /** A command prefix under which the test's domain resolves. */
  enter: string[];
  /** The port on which it looks for the answer to a TLS-ALPN-01 challenge. */
  tlsPort?: number;
  validSeconds?: number;
}

/** Pebble, the ACME certificate authority that Let's Encrypt makes for tests. */
export interface Authority {
  /** The relay's options for using this authority. */
  options: string[];
  /** A PEM file with the root of the certificates that it issues. */
  root: string;
  close(): Promise<void>;
}

export async function pebble({
  port,
  enter,
  tlsPort = 443,
  validSeconds = 90 * 86_400,
}: AuthorityOptions): Promise<Authority> {
  const folder = temporaryFolder();
  const [config, root] = [join(folder, "pebble.json"), join(folder, "root.pem")];
  const { cert, key } = selfSigned();
  const settings = {
    listenAddress: `${ADDRESS}:${port}`,
    managementListenAddress: `${ADDRESS}:${port + 1}`,
    certificate: cert,
    privateKey: key,
    httpPort: 80,
    tlsPort,
    certificateValidityPeriod: validSeconds,
  };
  writeFileSync(config, JSON.stringify({ pebble: settings }));
  // By default it pauses and refuses requests at random.
  const steady = ["PEBBLE_VA_NOSLEEP=1", "PEBBLE_WFE_NONCEREJECT=0", "PEBBLE_AUTHZREUSE=0"];
  const command = [...enter, "env", ...steady, "pebble", "-config", config];
  const daemon = await new Daemon(command, port).start();
  const fetchRoot = async () => {
    const request = get(`https://${ADDRESS}:${port + 1}/roots/0`, { ca: readFileSync(cert) });
    return text((await once(request, "response"))[0] as IncomingMessage);
  };
  writeFileSync(root, await until("the authority's root", fetchRoot));
  return {
    options: ["--acme-directory", `https://${ADDRESS}:${port}/dir`, "--acme-trust", cert],
    root,
    close: () => daemon.close(),
  };
}
