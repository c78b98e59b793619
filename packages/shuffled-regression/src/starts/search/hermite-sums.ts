import { type MomentSums, momentSums } from "@ai-em/symmetric";
import { FIRST_DEGREE, featureWeight, type SumFeatures } from "./features.js";
import { createPowerForms } from "./power-forms.js";

/** The moment sums of the columns, and the sums of Hermite polynomials that they should reproduce. */
export interface HermiteSource {
  readonly moments: MomentSums;
  readonly targets: Float64Array;
}

/** The coefficients of Heₖ/√k!, each times its weight, from the first feature's degree to `degree`. */
function hermitePolynomials(degree: number): Float64Array[] {
  const polynomials = [0, 1].map((k) => new Float64Array(degree + 1).fill(1, k, k + 1));
  for (let k = 1; k < degree; k++) {
    const next = polynomials[k - 1].map(
      (before, j) =>
        ((j > 0 ? polynomials[k][j - 1] : 0) - Math.sqrt(k) * before) / Math.sqrt(k + 1),
    );
    polynomials.push(next);
  }
  return polynomials
    .map((polynomial, k) => polynomial.map((value) => value * featureWeight(k)))
    .slice(FIRST_DEGREE);
}

export function createHermiteSource(moments: MomentSums, responses: Float64Array): HermiteSource {
  const { sums } = momentSums([responses], moments.degree);
  const targets = Float64Array.from(hermitePolynomials(moments.degree), (polynomial) =>
    polynomial.reduce((total, coefficient, j) => total + coefficient * sums[j], 0),
  );
  return { moments, targets };
}

/** {@link SumFeatures} for the Hermite polynomials, which are combinations of power sums. */
export function hermiteSums({ moments }: HermiteSource): SumFeatures {
  const polynomials = hermitePolynomials(moments.degree);
  const sumPowers = createPowerForms(moments);
  const width = moments.columns + 1;
  const sums = new Float64Array(polynomials.length * width);
  return (weights) => {
    const powers = sumPowers(weights);
    sums.fill(0);
    for (let k = 0; k < polynomials.length; k++) {
      for (let power = FIRST_DEGREE + k; power >= 0; power -= 2) {
        const coefficient = polynomials[k][power];
        for (let j = 0; j < width; j++)
          sums[k * width + j] += coefficient * powers[power * width + j];
      }
    }
    return sums;
  };
}
