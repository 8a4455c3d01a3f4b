/** How many contexts `number` uses. */
export const NUMBER_CONTEXTS = 32 + 17 * 32;

const MIN_RANGE = 1 << 22;
const MAX_RANGE = 1 << 30;
const SLOWEST_SHIFT = 6;

/**
 * Reads bits from an adaptive binary range coder. A context is an element of an array that starts
 * as 0, and holds the probability of a one. See "Modelled patches" in docs/protocol.md.
 */
export class RangeDecoder {
  private readonly bytes: Uint8Array;
  private at = 0;
  private range = MAX_RANGE;
  private value = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    for (let i = 0; i < 4; i++) {
      this.value = ((this.value << 8) | this.nextByte()) & (MAX_RANGE - 1);
    }
  }

  bit(contexts: Int32Array, index: number): number {
    const state = contexts[index] as number;
    let probability = (state >> 8) + 0x8000;
    const bound = Math.imul(this.range >> 12, (probability >> 4) | 1);
    const count = state & 0xff;
    const shift = 32 - Math.clz32(count + 1);
    const bit = this.value < bound ? 1 : 0;
    if (bit === 1) {
      this.range = bound;
      probability += (0xffff - probability) >> shift;
    } else {
      this.value -= bound;
      this.range -= bound;
      probability += (0 - probability) >> shift;
    }
    contexts[index] = ((probability - 0x8000) << 8) | (shift < SLOWEST_SHIFT ? count + 1 : count);
    while (this.range < MIN_RANGE) {
      this.range <<= 8;
      this.value = (this.value << 8) | this.nextByte();
    }
    return bit;
  }

  /** Reads `bits` bits from the top down, each in the context of those before it. */
  tree(contexts: Int32Array, base: number, bits: number): number {
    let node = 1;
    for (let i = 0; i < bits; i++) {
      node = (node << 1) | this.bit(contexts, base + node);
    }
    return node - (1 << bits);
  }

  /** Reads an Elias gamma code. */
  number(contexts: Int32Array, base: number): number {
    let length = 0;
    while (length < 16 && this.bit(contexts, base + length) === 1) {
      length++;
    }
    let result = 1;
    for (let i = 0; i < length; i++) {
      const context = base + 32 + length * 32 + (result < 32 ? result : 0);
      result = (result << 1) | this.bit(contexts, context);
    }
    return result - 1;
  }

  private nextByte(): number {
    return this.at < this.bytes.length ? (this.bytes[this.at++] as number) : 0;
  }
}
