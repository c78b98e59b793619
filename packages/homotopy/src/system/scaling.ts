import { dot, solveReal } from "@ai-em/numeric";
import { type Form, logSize, shift } from "./forms.js";

/** A term c·xᵃ as log₂|c|, and a minus the mean of the exponents in its equation. */
interface Spike {
  readonly height: number;
  readonly offset: Float64Array;
}

interface Imbalance {
  readonly scales: Float64Array;
  readonly bits: number;
  readonly gradient: Float64Array;
}

/** Keeps the fit solvable when the coefficients do not determine a scale, as for x = y. */
const RIDGE = 1e-6;
/** A scaling that gains fewer bits than this is not used: the units as given do as well. */
const WORTHWHILE_GAIN = 3;
/** The descent stops when a step gains fewer bits than this. */
const LEAST_GAIN = 0.05;
const MOST_DESCENTS = 30;

function toSpikes({ terms }: Form, n: number): Spike[] {
  const means = new Float64Array(n);
  for (const { exponents } of terms) {
    for (let j = 0; j < n; j++) means[j] += exponents[j] / terms.length;
  }
  return terms.map((term) => ({
    height: logSize(term),
    offset: means.map((mean, j) => term.exponents[j] - mean),
  }));
}

/** log₂ Σ 2^value. */
function logSum(logs: readonly number[]): number {
  const largest = logs.reduce((a, b) => Math.max(a, b), Number.NEGATIVE_INFINITY);
  return largest + Math.log2(logs.reduce((sum, log) => sum + 2 ** (log - largest), 0));
}

/** By how many bits the largest terms stand out of their equations, and the gradient of that. */
function imbalance(equations: readonly Spike[][], scales: Float64Array): Imbalance {
  const gradient = new Float64Array(scales.length);
  let bits = 0;
  for (const spikes of equations) {
    const logs = spikes.map(({ height, offset }) => height + dot(offset, scales));
    const total = logSum(logs);
    bits += total;
    spikes.forEach(({ offset }, k) => {
      const share = 2 ** (logs[k] - total);
      for (let j = 0; j < offset.length; j++) gradient[j] += share * offset[j];
    });
  }
  return { scales, bits, gradient };
}

/**
 * Exponents s such that the unknowns x/2^s give terms of like size. The least-squares fit of the
 * logarithms of the coefficients is only a first guess, because negligible terms mislead it. From
 * there, or from 0, descent lowers the convex imbalance, which such terms do not affect.
 */
export function chooseUnknownScales(forms: readonly Form[], n: number): number[] {
  const equations = forms.map((form) => toSpikes(form, n));
  const normal = new Float64Array(n * n);
  const fitted = new Float64Array(n);
  for (const spikes of equations) {
    for (const { height, offset } of spikes) {
      for (let j = 0; j < n; j++) {
        fitted[j] -= (offset[j] * height) / spikes.length;
        if (offset[j] === 0) continue;
        for (let k = 0; k < n; k++) normal[j * n + k] += (offset[j] * offset[k]) / spikes.length;
      }
    }
  }
  for (let j = 0; j < n; j++) normal[j * n + j] += RIDGE;
  solveReal(normal.slice(), fitted, n);
  const guesses = [new Float64Array(n), fitted].map((scales) => imbalance(equations, scales));
  let best = guesses[1].bits < guesses[0].bits ? guesses[1] : guesses[0];
  for (let count = 0; count < MOST_DESCENTS; count++) {
    const { scales, bits, gradient } = best;
    solveReal(normal.slice(), gradient, n);
    for (let length = 0.25; ; length *= 2) {
      const trial = imbalance(
        equations,
        scales.map((scale, j) => scale - length * gradient[j]),
      );
      if (!(trial.bits < best.bits - LEAST_GAIN / 10)) break;
      best = trial;
    }
    if (bits - best.bits < LEAST_GAIN) break;
  }
  const rounded = imbalance(equations, best.scales.map(Math.round));
  return [...(rounded.bits < guesses[0].bits - WORTHWHILE_GAIN ? rounded : guesses[0]).scales];
}

const exponentOf = (exponents: readonly number[], scales: readonly number[]): number =>
  scales.reduce((sum, scale, j) => sum + scale * exponents[j], 0);

/** log₂ of the sum of the sizes of a form's coefficients, in the scaled unknowns. */
export function logNorm({ terms }: Form, scales: readonly number[]): number {
  return logSum(terms.map((term) => logSize(term) + exponentOf(term.exponents, scales)));
}

/** The form in the scaled unknowns, over 2^divisor. Powers of two keep every coefficient exact. */
export function scaleForm(
  form: Form,
  scales: readonly number[],
  divisor = Math.ceil(logNorm(form, scales)),
): Form {
  const terms = form.terms.map(({ re, im, exponents }) => {
    const exponent = exponentOf(exponents, scales) - divisor;
    return { re: shift(re, exponent), im: shift(im, exponent), exponents };
  });
  return { degree: form.degree, terms };
}
