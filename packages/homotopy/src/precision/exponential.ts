import type { Arithmetic, Wide } from "./types.js";

/** Arguments are halved down to this size. Each halving costs a bit, and saves terms. */
const SERIES_RADIUS = 0.5;
/** Longer tables are seldom asked for twice, and would only hold on to memory. */
const MOST_KEPT_ROOTS = 128;

const coefficients = new Map<Arithmetic, Wide[]>();
const turns = new Map<Arithmetic, Wide>();
const unitRoots = new Map<string, Wide[]>();

/** 1/k!, as far as the precision needs it. */
function seriesOf(arithmetic: Arithmetic): Wide[] {
  const { bits, from, invert, multiply, one, size } = arithmetic;
  const series = coefficients.get(arithmetic) ?? [one];
  for (let k = series.length; size(series[k - 1]) * SERIES_RADIUS ** k > 2 ** -(bits + 4); k++) {
    series.push(multiply(series[k - 1], invert(from(k, 0))));
  }
  coefficients.set(arithmetic, series);
  return series;
}

/** e^z. */
export function exp(arithmetic: Arithmetic, z: Wide): Wide {
  const { multiply, multiplyAdd, shift, size } = arithmetic;
  const halvings = Math.max(0, Math.ceil(Math.log2(size(z) / SERIES_RADIUS)));
  const small = shift(z, -halvings);
  const series = seriesOf(arithmetic);
  // Newton's corrections are tiny, and need only the first few terms.
  const last = Math.min(series.length - 1, Math.ceil(-arithmetic.bits / Math.log2(size(small))));
  let value = series[last];
  for (let k = last - 1; k >= 0; k--) value = multiplyAdd(value, small, series[k]);
  for (let k = 0; k < halvings; k++) value = multiply(value, value);
  return value;
}

/** 2πi, by Newton's method on e^z = 1. */
export function fullTurn(arithmetic: Arithmetic): Wide {
  const { add, from, negate, one, subtract } = arithmetic;
  let turn = turns.get(arithmetic);
  if (turn) return turn;
  turn = from(0, 2 * Math.PI);
  for (let known = 48; known < arithmetic.bits; known *= 2) {
    turn = add(turn, subtract(exp(arithmetic, negate(turn)), one));
  }
  turns.set(arithmetic, turn);
  return turn;
}

/** e^(2πi·k/count) for k from 0 to count − 1. */
export function rootsOfUnity(arithmetic: Arithmetic, count: number): readonly Wide[] {
  const { bits, from, invert, multiply, one } = arithmetic;
  const powers = unitRoots.get(`${bits} ${count}`) ?? [one];
  if (powers.length === count) return powers;
  const root = exp(arithmetic, multiply(fullTurn(arithmetic), invert(from(count, 0))));
  while (powers.length < count) powers.push(multiply(powers[powers.length - 1], root));
  if (count <= MOST_KEPT_ROOTS) unitRoots.set(`${bits} ${count}`, powers);
  return powers;
}
