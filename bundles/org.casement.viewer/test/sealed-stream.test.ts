import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { SealedStream } from "../app/secure/sealed-stream.ts";

const [one, two] = [1, 2].map((fill) => new Uint8Array(32).fill(fill));
const fault = fc.constantFrom("pass", "drop", "repeat", "alter", "cut", "replay", "reflect");

test("messages arrive once and in order whatever the backend does", async () => {
  const property = fc.property(fc.array(fc.tuple(fault, fc.nat()), { size: "medium" }), (plan) => {
    const inFlight = [];
    const recorded = [];
    const received = [[], []];
    const ends = [
      { sending: one, receiving: two },
      { sending: two, receiving: one },
    ].map((keys, from) => new SealedStream(keys, (body) => inFlight.push([1 - from, body]), 0));
    const deliver = (to, body, now) => received[to].push(...(ends[to].receive(body, now) ?? []));

    for (let second = 0; second < 200; second++) {
      const now = second * 1000;
      for (const end of ends) {
        if (second < 10) {
          end.send(Uint8Array.of(second), now);
        }
        end.tick(now);
      }
      for (let next = inFlight.shift(); next; next = inFlight.shift()) {
        const [to, body] = next;
        const [action, choice] = plan.shift() ?? ["pass", 0];
        recorded.push(body);
        const bodies = {
          pass: [body],
          drop: [],
          repeat: [body, body],
          alter: [body.map((byte, i) => (i === choice % body.length ? byte ^ 1 : byte))],
          cut: [body.subarray(0, choice % body.length)],
          replay: [recorded[choice % recorded.length], body],
          reflect: [body],
        }[action];
        for (const each of bodies) {
          deliver(action === "reflect" ? 1 - to : to, each, now);
        }
      }
    }

    const sent = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];
    assert.deepEqual(received, [sent, sent]);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});
