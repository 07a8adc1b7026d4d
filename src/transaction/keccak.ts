// The two hashes that account ids are derived with (FIPS 202). Validation needs them, and the unrolled
// Keccak of @noble/hashes would add 3 KB to the estimate without state. Contracts use that one.

/** The bytes taken in at a time, for a hash of 256 bits. */
const RATE = 136;

/** The state has five rows of five 64-bit lanes. Each lane is two words here, the low one first. */
const ROW = 10;
const STATE = 50;

const at = (words: Int32Array | Uint8Array, index: number): number => words[index] as number;

function theta(state: Int32Array, parity: Int32Array): void {
  parity.fill(0);
  for (let i = 0; i < STATE; i++) parity[i % ROW] = at(parity, i % ROW) ^ at(state, i);
  for (let i = 0; i < STATE; i++) {
    const right = (i + 2) % ROW;
    const rotated = (at(parity, right) << 1) | (at(parity, right ^ 1) >>> 31);
    state[i] = at(state, i) ^ at(parity, (i + 8) % ROW) ^ rotated;
  }
}

/** Rotates each lane of `from`, and puts it at its new place in `to`. */
function rhoPi(from: Int32Array, to: Int32Array): void {
  to.set(from);
  for (let step = 1, x = 1, y = 0, offset = 0; step < 25; step++) {
    offset += step;
    // A rotation by 32 or more swaps the words. None is by a multiple of 32.
    const low = 2 * x + ROW * y + ((offset >> 5) & 1);
    const nextY = (2 * x + 3 * y) % 5;
    x = y;
    y = nextY;
    for (let half = 0; half < 2; half++)
      to[2 * x + ROW * y + half] = (at(from, low ^ half) << offset) | (at(from, low ^ half ^ 1) >>> -offset);
  }
}

function chi(from: Int32Array, to: Int32Array): void {
  for (let i = 0; i < STATE; i++) {
    const row = i - (i % ROW);
    to[i] = at(from, i) ^ (~at(from, row + ((i + 2) % ROW)) & at(from, row + ((i + 4) % ROW)));
  }
}

function permute(state: Int32Array, scratch: Int32Array): void {
  for (let round = 0, register = 1; round < 24; round++) {
    theta(state, scratch);
    rhoPi(state, scratch);
    chi(scratch, state);
    // Iota: a shift register gives bits 0, 1, 3, 7, 15, 31 and 63 of the round's constant.
    for (let bit = 0; bit < 64; bit = 2 * bit + 1) {
      state[bit >> 5] = at(state, bit >> 5) ^ ((register & 1) << bit);
      register = (register << 1) ^ ((register >> 7) * 0x171);
    }
  }
}

function sponge(message: Uint8Array, firstPad: number): Uint8Array {
  const [state, scratch] = [new Int32Array(STATE), new Int32Array(STATE)];
  const absorb = (place: number, byte: number): void => {
    state[place >> 2] = at(state, place >> 2) ^ (byte << (8 * place));
  };
  for (let i = 0; i < message.length; i++) {
    absorb(i % RATE, at(message, i));
    if (i % RATE === RATE - 1) permute(state, scratch);
  }
  absorb(message.length % RATE, firstPad);
  absorb(RATE - 1, 0x80);
  permute(state, scratch);
  return Uint8Array.from({ length: 32 }, (_, i) => at(state, i >> 2) >>> (8 * i));
}

export const keccak256 = (message: Uint8Array): Uint8Array => sponge(message, 0x01);

export const sha3 = (message: Uint8Array): Uint8Array => sponge(message, 0x06);
