import type { ChildProcess } from "node:child_process";
import { writeFileSync } from "node:fs";
import type { Readable } from "node:stream";
import dbus from "dbus-native";
import { firstLine, start } from "./processes.ts";

/** An object on the bus: the name of the program that has it, and its path. */
export type Reference = [name: string, path: string];

const BUS: Reference = ["org.freedesktop.DBus", "/org/freedesktop/DBus"];

/** Starts a bus that activates no program by itself, and waits until it listens. */
export async function startBus(socket: string): Promise<ChildProcess> {
  const policy = '<allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/>';
  writeFileSync(
    `${socket}.conf`,
    `<busconfig><listen>unix:path=${socket}</listen><policy context="default">${policy}</policy></busconfig>`,
  );
  const daemon = start(["dbus-daemon", `--config-file=${socket}.conf`, "--print-address"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  await firstLine("the bus", daemon.stdout as Readable);
  return daemon;
}

/** A connection to a test's own D-Bus. */
export class SessionBus {
  readonly client: dbus.MessageBus;

  constructor(socket: string) {
    this.client = dbus.createClient({ socket });
  }

  async call<T>(
    [destination, path]: Reference,
    interfaceName: string,
    member: string,
    signature?: string,
    ...body: unknown[]
  ): Promise<T> {
    const message = { destination, path, interface: interfaceName, member };
    return (await this.client.invoke<T>({
      ...message,
      ...(signature && { signature, body }),
    })) as T;
  }

  property<T>(object: Reference, interfaceName: string, name: string): Promise<T> {
    return this.call(object, "org.freedesktop.DBus.Properties", "Get", "ss", interfaceName, name);
  }

  /** Whether a name has an owner. A connection's unique name has one for as long as it is open. */
  has(name: string): Promise<boolean> {
    return this.call(BUS, BUS[0], "NameHasOwner", "s", name);
  }

  async own(name: string): Promise<void> {
    await this.call(BUS, BUS[0], "RequestName", "su", name, 0);
  }

  /** Answers a method. The handler is given its arguments, and then the whole message. */
  serve(
    path: string,
    interfaceName: string,
    member: string,
    reply: string,
    handler: (...values: never[]) => unknown,
  ): void {
    this.client.setMethodCallHandler(path, interfaceName, member, [
      handler as () => unknown,
      reply,
    ]);
  }

  close(): void {
    this.client.connection.end();
  }
}
