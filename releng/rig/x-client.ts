import { once } from "node:events";
import { connect, type Socket } from "node:net";
import { type Area, bytesOf, crop, type Image } from "./image.ts";

const MAX_REQUEST_PIXELS = 60_000;

const pair = (low: number, high: number) => (low & 0xffff) | (high << 16);

/**
 * A minimal X11 client for painting. It draws from pixmaps, which costs this process little CPU.
 */
export class XClient {
  private readonly socket: Socket;
  private readonly root: number;
  private readonly context: number;
  private readonly pendingReplies: ((reply: Buffer) => void)[] = [];
  private lastId: number;

  private constructor(socket: Socket, setup: Buffer) {
    this.socket = socket;
    this.lastId = setup.readUInt32LE(12);
    this.root = setup.readUInt32LE(
      40 + ((setup.readUInt16LE(24) + 3) & ~3) + 8 * setup.readUInt8(29),
    );
    this.context = ++this.lastId;
    const noGraphicsExposures = [1 << 16, 0];
    this.request(55, 0, [this.context, this.root, ...noGraphicsExposures]);
    socket.on("error", () => undefined);
    socket.on("readable", () => {
      for (let packet = socket.read(32); packet?.length === 32; packet = socket.read(32)) {
        if (packet[0] === 0) {
          throw new Error(`X error ${packet[1]} in request ${packet[10]}`);
        }
        if (packet[0] === 1) {
          this.pendingReplies.shift()?.(packet);
        }
      }
    });
  }

  static async connect(display: number): Promise<XClient> {
    const socket = connect(`\0/tmp/.X11-unix/X${display}`);
    socket.write(Uint8Array.of(0x6c, 0, 11, 0, 0, 0, 0, 0, 0, 0, 0, 0));
    let setup = Buffer.alloc(0);
    while (setup.length < 8 || setup.length < 8 + 4 * setup.readUInt16LE(6)) {
      await once(socket, "readable");
      setup = Buffer.concat([setup, socket.read() ?? Buffer.alloc(0)]);
    }
    return new XClient(socket, setup);
  }

  /** The window manager ignores a window with no title. Pass `id` to reuse a closed window's id. */
  createWindow(
    { x, y, width, height }: Area,
    background: number,
    title?: string,
    id = ++this.lastId,
  ): number {
    const backgroundAndOverride = [1 | (1 << 9), background, title ? 0 : 1];
    const frame = [pair(x, y), pair(width, height), pair(0, 1), 0];
    this.request(1, 24, [id, this.root, ...frame, ...backgroundAndOverride]);
    if (title) {
      const [name, string] = [39, 31];
      this.request(18, 0, [id, name, string, 8, title.length], Buffer.from(title, "latin1"));
    }
    this.request(8, 0, [id]);
    return id;
  }

  destroyWindow(window: number): void {
    this.request(4, 0, [window]);
  }

  upload(image: Image): number {
    const id = ++this.lastId;
    const { width } = image;
    this.request(53, 24, [id, this.root, pair(width, image.height)]);
    const rows = Math.floor(MAX_REQUEST_PIXELS / width);
    for (let y = 0; y < image.height; y += rows) {
      const height = Math.min(rows, image.height - y);
      const band = bytesOf(crop(image, { x: 0, y, width, height }));
      this.request(72, 2, [id, this.context, pair(width, height), pair(0, y), 24 << 8], band);
    }
    return id;
  }

  copy(from: number, to: number, { x, y, width, height }: Area, toX: number, toY: number): void {
    this.request(62, 0, [from, to, this.context, pair(x, y), pair(toX, toY), pair(width, height)]);
  }

  /** Sends what is queued in one write, and resolves when the server has done it. */
  async sync(): Promise<void> {
    this.request(43, 0, []);
    await this.reply();
  }

  /** Whether the server's screen saver is showing, and how long the user has been idle. */
  async screenSaver(): Promise<{ active: boolean; idleMs: number }> {
    const name = Buffer.from("MIT-SCREEN-SAVER");
    this.request(98, 0, [name.length], name);
    this.request((await this.reply()).readUInt8(9), 1, [this.root]);
    const info = await this.reply();
    return { active: info[1] === 1, idleMs: info.readUInt32LE(16) };
  }

  close(): void {
    this.socket.destroy();
  }

  /** Sends what is queued. The last request must have a reply of 32 bytes. */
  private reply(): Promise<Buffer> {
    this.socket.uncork();
    return new Promise((resolve) => this.pendingReplies.push(resolve));
  }

  private request(opcode: number, detail: number, words: number[], data?: Uint8Array): void {
    const length = 1 + words.length + Math.ceil((data?.length ?? 0) / 4);
    const request = new Uint32Array(length);
    request.set([pair(opcode | (detail << 8), length), ...words]);
    const bytes = new Uint8Array(request.buffer);
    bytes.set(data ?? [], 4 + 4 * words.length);
    if (!this.socket.writableCorked) {
      this.socket.cork();
    }
    this.socket.write(bytes);
  }
}
