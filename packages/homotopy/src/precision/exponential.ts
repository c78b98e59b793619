import type { Arithmetic, Wide } from "./types.js";

/** Arguments are halved down to this size. Each halving costs a bit, and saves terms. */
const SERIES_RADIUS = 0.5;

const coefficients = new Map<Arithmetic, Wide[]>();
const turns = new Map<Arithmetic, Wide>();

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
  const { from, multiply, multiplyAdd, size } = arithmetic;
  const halvings = Math.max(0, Math.ceil(Math.log2(size(z) / SERIES_RADIUS)));
  const small = multiply(z, from(2 ** -halvings, 0));
  let value = seriesOf(arithmetic).reduceRight((sum, term) => multiplyAdd(sum, small, term));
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
