import { solveReal } from "@ai-em/numeric";
import { type Form, logSize, shift } from "./forms.js";

/** Keeps the fit solvable when the coefficients do not determine a scale, as for x·y = 1. */
const RIDGE = 1e-6;
/** Scales within a factor of 2 to this power are left alone: the fit is no better than that. */
const LEAST_EXPONENT = 1.5;

/**
 * Exponents s such that the unknowns x/2^s give coefficients of like size: the least-squares fit
 * of log|c| + a·s to a constant for each equation, over all terms c·xᵃ.
 */
export function chooseUnknownScales(forms: readonly Form[], n: number): number[] {
  const normal = new Float64Array(n * n);
  const scales = new Float64Array(n);
  for (const { terms } of forms) {
    const means = new Float64Array(n);
    for (const { exponents } of terms) {
      for (let j = 0; j < n; j++) means[j] += exponents[j] / terms.length;
    }
    for (const term of terms) {
      const size = logSize(term);
      for (let j = 0; j < n; j++) {
        scales[j] -= (term.exponents[j] - means[j]) * size;
        if (term.exponents[j] === 0) continue;
        for (let k = 0; k < n; k++)
          normal[j * n + k] += term.exponents[j] * (term.exponents[k] - means[k]);
      }
    }
  }
  for (let j = 0; j < n; j++) normal[j * n + j] += RIDGE;
  solveReal(normal, scales, n);
  return Array.from(scales, (scale) => (Math.abs(scale) < LEAST_EXPONENT ? 0 : Math.round(scale)));
}

const exponentOf = (exponents: readonly number[], scales: readonly number[]): number =>
  scales.reduce((sum, scale, j) => sum + scale * exponents[j], 0);

/** log₂ of the sum of the sizes of a form's coefficients, in the scaled unknowns. */
export function logNorm({ terms }: Form, scales: readonly number[]): number {
  const logs = terms.map((term) => logSize(term) + exponentOf(term.exponents, scales));
  const largest = logs.reduce((a, b) => Math.max(a, b), Number.NEGATIVE_INFINITY);
  return largest + Math.log2(logs.reduce((sum, log) => sum + 2 ** (log - largest), 0));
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
