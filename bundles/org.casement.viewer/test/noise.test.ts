import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { hexToBytes as hex } from "@noble/hashes/utils.js";
import { cipher, Initiator } from "../app/secure/noise.ts";

const file = new URL("../../../../shared/vectors/noise-cacophony.json", import.meta.url);
const skip = !existsSync(file) && `Cacophony's vectors are not at ${file.pathname}`;

for (const pattern of ["XKpsk3", "XX"]) {
  test(`${pattern} agrees with Cacophony`, { skip }, () => {
    const vector = JSON.parse(readFileSync(file, "utf8")).vectors.find(
      (each) => each.protocol_name === `Noise_${pattern}_25519_ChaChaPoly_SHA256`,
    );
    const [hello, welcome, finish, fromHost, fromGuest] = vector.messages.map((message) => ({
      plain: hex(message.payload),
      sealed: hex(message.ciphertext),
    }));
    const initiator = new Initiator({
      prologue: hex(vector.init_prologue),
      staticKey: hex(vector.init_static),
      ephemeralKey: hex(vector.init_ephemeral),
      link: vector.init_psks && {
        hostKey: hex(vector.init_remote_static),
        secret: hex(vector.init_psks[0]),
      },
    });

    assert.deepEqual(initiator.writeHello(hello.plain), hello.sealed);
    assert.deepEqual(initiator.readWelcome(welcome.sealed), welcome.plain);
    assert.deepEqual(initiator.writeFinish(finish.plain), finish.sealed);
    const keys = initiator.split();
    assert.deepEqual(keys.hash, hex(vector.handshake_hash));
    assert.deepEqual(cipher(keys.receiving, 0).decrypt(fromHost.sealed), fromHost.plain);
    assert.deepEqual(cipher(keys.sending, 0).encrypt(fromGuest.plain), fromGuest.sealed);
  });
}
