import assert from "node:assert/strict";
import { after, test } from "node:test";
import { Display } from "../rig/display.ts";
import { Product } from "../rig/product.ts";
import { IndependentClient } from "./independent-client.ts";

const display = await Display.open({ width: 320, height: 240 });
const host = await Product.share(["--source", "screen"], display);
after(() => Promise.all([host.close(), display.close()]));

for (const name of ["link", "shortLink"]) {
  test(`a client written from the protocol's text gets in by the ${name}, with the host's digits`, async (t) => {
    const client = new IndependentClient();
    t.after(() => client.close());
    await client.askToJoin(host.ready[name], name);
    const request = await host.next("joinRequested", { name });
    assert.equal(request.digits, client.digits);
    await client.receives("waiting");
    host.type(`admit ${request.participant}`);
    assert.equal((await client.receives("admitted")).participant, request.participant);

    assert.deepEqual(client.frames[0], { nonce: 0, number: 1, acknowledgement: 0 });
    assert.equal(client.messages[0].length, 32);
    // The host acknowledges messages, not frames: the client's own acknowledgements do not count.
    assert.equal(client.frames.at(-1).acknowledgement, 2);
  });
}
