import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { GuestClipboard } from "../app/tools/guest-clipboard.ts";
import { MAX_TEXT_BYTES, TextReceiver, TextSender } from "../app/tools/text-transfer.ts";

/** Sends a text over a link that drops the signals with these numbers. */
function transfer(text, dropped = []) {
  const [link, sentAt, arrived] = [[], [], []];
  let now = 0;
  const sender = new TextSender((line) => {
    assert.ok(line.length <= 4000);
    sentAt.push(now);
    link.push(line);
  });
  const receiver = new TextReceiver((line) => link.push(line));
  sender.send(1, new TextEncoder().encode(text), now);
  for (let count = 0; now < 60_000; now += 100) {
    while (link.length > 0) {
      const line = dropped.includes(count++) ? link.shift() && "" : link.shift();
      sender.receive(line, now);
      arrived.push(receiver.receive(line, now));
    }
    assert.ok(sender.tick(now));
  }
  return { sentAt, arrived: arrived.filter((each) => each !== undefined) };
}

test("a text arrives whole and once, whatever signals are dropped", () => {
  const text = fc.string({ unit: "binary", minLength: 1 });
  const dropped = fc.array(fc.nat(60), { maxLength: 5 });
  const property = fc.property(text, fc.integer({ min: 1, max: 3000 }), dropped, (part, n, lost) =>
    assert.deepEqual(transfer(part.repeat(n), lost).arrived, [part.repeat(n)]),
  );
  fc.assert(property, { seed: 1 });
});

test("the longest text leaves the rate that input needs, and a longer one is not taken", () => {
  const text = "\ufeffé山🙂\nabc".repeat(MAX_TEXT_BYTES / 16);
  const { sentAt, arrived } = transfer(text);
  assert.ok(arrived.length === 1 && arrived[0] === text);
  assert.ok(sentAt.every((at, index) => index <= 100 + (at * 20) / 1000));

  const receiver = new TextReceiver(() => undefined);
  const chunks = Array.from({ length: 359 }, (_, i) => `text 1 ${i} 359 ${"QUFB".repeat(975)}`);
  assert.ok(chunks.every((line) => receiver.receive(line, 0) === undefined));
});

function guest(shared = true) {
  const [log, receipts] = [[], []];
  const clipboard = new GuestClipboard(
    (line) => {
      const [verb, id, , count, base64] = line.split(" ");
      if (verb === "text") {
        log.push(`sent ${atob(base64).slice(0, 9)}`);
        receipts.push(`got ${id} ${count}`);
      }
    },
    { tap: ({ name }, verb = "key") => log.push(`${verb} ${name}`) },
    {
      notify: (notice) => log.push(notice),
      withdraw: () => undefined,
      offer: (text, written) => text === "refused" || written(),
    },
  );
  clipboard.setShared(shared);
  let copies = 0;
  const steps = {
    paste(text) {
      clipboard.paste({ name: "v", modifiers: 2 }, text ?? "", 0);
      clipboard.receive(receipts.pop() ?? "", 0);
    },
    image: () => clipboard.receive(`copied ${++copies}`, 0),
    copy: (text) => clipboard.receive(`text ${++copies} 0 1 ${btoa(text)}`, 0),
    notice: (word) => clipboard.receive(`notice ${word}`, 0),
    leave: () => clipboard.setAway(true),
    back: () => clipboard.setAway(false),
  };
  return { clipboard, log, steps };
}

for (const [what, steps, expected] of [
  ["the same text is sent once", "paste:a paste:a", "sent a, paste 1 0 v, paste 1 0 v"],
  ["an empty clipboard", "paste", "key v"],
  ["an image copied there", "image paste:old", "key v"],
  ["text copied there keeps its formatting", "copy:b leave back paste:b", "key v"],
  ["text that the browser did not take", "copy:refused paste:old", "key v"],
  ["a copy here afterwards", "copy:b leave back paste:c", "sent c, paste 1 1 v"],
  ["a copy here by a clipboard manager", "copy:b paste:c", "sent c, paste 1 1 v"],
  ["a copy here beforehand", "paste:a leave back image paste:c", "sent a, paste 1 0 v, key v"],
  ["leaving without a copy", "paste:a image leave back paste:a", "sent a, paste 1 0 v, key v"],
  ["a copy there while away", "leave image back paste:c", "sent c, paste 1 1 v"],
  ["a lost text", "paste:a notice:lost paste:a", "sent a, paste 1 0 v, lost, sent a, paste 2 0 v"],
  ["nothing to paste there", "image notice:empty paste:a", "empty, sent a, paste 1 1 v"],
]) {
  test(`whose clipboard is pasted: ${what}`, () => {
    const { log, steps: actions } = guest();
    for (const [action, text] of steps.split(" ").map((step) => step.split(":"))) {
      actions[action](text);
    }
    assert.equal(log.join(", "), expected);
  });
}

test("text that is too long is refused with a notice, and never cut", () => {
  const typing = guest(false);
  typing.clipboard.type("🙂".repeat(1000), 0);
  assert.equal(typing.log.splice(0).length, 1000);
  typing.clipboard.type(`${"🙂".repeat(1000)}!`, 0);
  typing.clipboard.insert("\r\n".repeat(1001), 0);
  typing.steps.paste("private");
  assert.deepEqual(typing.log, ["tooLongToType", "tooLongToType", "key v"]);

  const pasting = guest();
  pasting.clipboard.type("x".repeat(1001), 0);
  pasting.steps.paste(`${"é".repeat(MAX_TEXT_BYTES / 2)}!`);
  assert.deepEqual(pasting.log, ["sent xxxxxxxxx", "paste 1 0 u76", "tooLong"]);
});

test("no signal from a presenter throws, or makes the guest send text or keys", () => {
  const word = fc.oneof(fc.nat(3).map(String), fc.base64String(), fc.string());
  const line = fc
    .tuple(fc.constantFrom("text", "got", "copied", "paste"), fc.array(word, { maxLength: 4 }))
    .map(([verb, words]) => [verb, ...words].join(" "));
  const property = fc.property(fc.array(line), (lines) => {
    const { clipboard, log } = guest();
    for (const each of lines) {
      clipboard.receive(each, 0);
    }
    assert.deepEqual(log, []);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
