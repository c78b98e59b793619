/** A repeatable stream of random numbers. Not for cryptography. */
export interface Random {
  /** Uniform on the open interval (0, 1). */
  uniform(): number;
  /** Standard normal. */
  normal(): number;
  /** Uniform on 0, 1, …, bound − 1. */
  integer(bound: number): number;
  /** Puts `values` in random order, in place, and returns it. */
  shuffle<T extends { length: number; [index: number]: unknown }>(values: T): T;
}

function scramble(word: number): number {
  let z = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  z = Math.imul(z ^ (z >>> 13), 0xc2b2ae35);
  return z ^ (z >>> 16);
}

/**
 * Starts the generator sfc32. Each `stream` of a seed is a sequence of its own, which lets a piece
 * of work draw the same numbers on whichever thread it runs.
 */
export function createRandom(seed: number, stream = 0): Random {
  const state = Int32Array.of(scramble(seed | 0), scramble(seed / 2 ** 32), scramble(~stream), 1);
  let spare = Number.NaN;

  function uniform(): number {
    const word = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + word;
    return ((word >>> 0) + 0.5) / 2 ** 32;
  }

  function normal(): number {
    if (!Number.isNaN(spare)) {
      const value = spare;
      spare = Number.NaN;
      return value;
    }
    // Marsaglia's polar method gives two draws from a point in the unit disc.
    for (;;) {
      const u = 2 * uniform() - 1;
      const v = 2 * uniform() - 1;
      const square = u * u + v * v;
      if (square >= 1) continue;
      const scale = Math.sqrt((-2 * Math.log(square)) / square);
      spare = v * scale;
      return u * scale;
    }
  }

  const integer = (bound: number): number => Math.floor(uniform() * bound);

  // The first words still resemble the seed.
  for (let i = 0; i < 12; i++) uniform();
  return {
    uniform,
    normal,
    integer,
    shuffle(values) {
      for (let i = values.length - 1; i > 0; i--) {
        const j = integer(i + 1);
        const held = values[i];
        values[i] = values[j];
        values[j] = held;
      }
      return values;
    },
  };
}
