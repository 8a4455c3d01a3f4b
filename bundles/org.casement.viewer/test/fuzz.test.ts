import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as fc from "fast-check";
import { readAddress } from "../app/invitation.ts";
import { MalformedStream, StreamReceiver } from "../app/media/stream-receiver.ts";
import { Decoder } from "../app/picture/decoder.ts";
import { MalformedPicture } from "../app/picture/records.ts";
import { loadDecompressor } from "../app/picture/zstd.ts";
import { decode } from "../app/protocol/codec.ts";
import { Channel } from "../app/secure/channel.ts";
import { capabilities, recorded, recordedHistory } from "./recordings.ts";

const seconds = Number(process.env.CASEMENT_FUZZ_SECONDS);
const fuzz = (name, numRuns, property) =>
  test(name, async () => {
    for (let end = Date.now() + seconds * 1000; Date.now() < end; ) {
      await fc.assert(property, { numRuns });
    }
    await fc.assert(property, { seed: 1, numRuns });
  });

/** Generates copies of the bytes with a few of them changed, and sometimes truncated. */
const mutations = (bytes) =>
  fc
    .tuple(
      fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { maxLength: 4 }),
      fc.option(fc.nat(bytes.length), { nil: undefined, freq: 2 }),
    )
    .map(([changes, length]) =>
      Object.assign(Uint8Array.from(bytes), Object.fromEntries(changes)).subarray(0, length),
    );

await loadDecompressor();

fuzz(
  "any address is an invitation, or has a named problem",
  2000,
  fc.property(fc.string(), mutations(recorded("link.txt")), (path, link) => {
    const { invitation } = readAddress(path, String(Buffer.from(link)).replace(/^[^#]*/, ""));
    if (invitation.kind === "link") {
      assert.deepEqual([invitation.hostKey.length, invitation.secret.length], [32, 32]);
    } else {
      assert.match(
        invitation.code ?? invitation,
        /^(\d{6}|noInvitation|cutOff|badCode|newerLink)$/,
      );
    }
  }),
);

const hostFrames = [...String(recorded("handshakes.txt")).matchAll(/^code host (\w+)/gm)].map(
  ([, hex]) => mutations(Buffer.from(hex, "hex")),
);

fuzz(
  "no frame from another conversation, changed or not, establishes a channel",
  150,
  fc.property(fc.array(fc.oneof(fc.uint8Array(), ...hostFrames)), (frames) => {
    const ignore = () => undefined;
    const channel = new Channel(
      { kind: "code", code: "123456" },
      new Uint8Array(32).fill(4),
      { transmit: ignore, failed: ignore, established: assert.fail, received: assert.fail },
      0,
    );
    assert.ok(frames.every((frame) => !channel.receive(frame, 0)));
  }),
);

fuzz(
  "any bytes decode only to messages that have a type",
  2000,
  fc.property(
    fc.oneof(
      fc.uint8Array(),
      fc.json().map((text) => Buffer.from(text)),
      mutations(recorded("host.jsonl").subarray(0, recorded("host.jsonl").indexOf("\n"))),
    ),
    (bytes) => assert.ok(decode(bytes).every(({ type }) => typeof type === "string")),
  ),
);

fuzz(
  "changed records are applied or refused, and nothing else",
  600,
  fc.asyncProperty(
    fc.oneof(mutations(recorded("picture.bin")), mutations(recordedHistory())),
    async (bytes) => {
      try {
        await new Decoder(() => undefined, capabilities).receive(bytes);
      } catch (error) {
        assert.ok(error instanceof MalformedPicture, String(error));
      }
    },
  ),
);

const streamPackets = [
  ...String(readFileSync(new URL("packet-stream.txt", import.meta.url))).matchAll(/^packet:(.*)/gm),
].map(([, hex]) => mutations(Buffer.from(hex.replaceAll(" ", ""), "hex")));

fuzz(
  "changed packets are taken, ignored or refused, and nothing else",
  500,
  fc.property(fc.array(fc.oneof(...streamPackets), { maxLength: 40, size: "max" }), (packets) => {
    const receiver = new StreamReceiver(({ length }) => assert.ok(length <= 65_536));
    try {
      for (const packet of packets) {
        receiver.receive(packet, ({ length }) => assert.equal(length, 25));
      }
    } catch (error) {
      assert.ok(error instanceof MalformedStream, String(error));
    }
  }),
);
