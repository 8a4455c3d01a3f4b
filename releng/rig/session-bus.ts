import dbus from "dbus-native";

/** An object on the bus: the name of the program that has it, and its path. */
export type Reference = [name: string, path: string];

const BUS: Reference = ["org.freedesktop.DBus", "/org/freedesktop/DBus"];

/** The configuration of a bus that starts no program by itself. */
export function busConfiguration(socket: string): string {
  const policy = '<allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/>';
  return `<busconfig><listen>unix:path=${socket}</listen><policy context="default">${policy}</policy></busconfig>`;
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

  close(): void {
    this.client.connection.end();
  }
}
