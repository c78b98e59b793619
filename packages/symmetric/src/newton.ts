import { AiEmError } from "@ai-em/numeric";
import { type Field, rational } from "@ai-em/polynomial";

/** The arithmetic that the identities need; polynomials have it as well as numbers. */
export type Arithmetic<T> = Pick<
  Field<T>,
  "characteristic" | "zero" | "add" | "negate" | "multiply" | "fromRational"
>;

/** Σᵢ a[i]·b[k − 1 − i] over i < k: the products aᵢ·bⱼ with i + j = k + 1, counting from 1. */
function convolve<T>(field: Arithmetic<T>, a: readonly T[], b: readonly T[], k: number): T {
  let sum = field.zero;
  for (let i = 0; i < k; i++) sum = field.add(sum, field.multiply(a[i], b[k - 1 - i]));
  return sum;
}

/** Negates the second, fourth, … value. On power sums this exchanges the bases e and h. */
function alternate<T>(field: Arithmetic<T>, values: readonly T[]): T[] {
  return values.map((value, i) => (i % 2 === 1 ? field.negate(value) : value));
}

/** h₁, h₂, … from p₁, p₂, …, by k·hₖ = Σᵢ pᵢ·hₖ₋ᵢ. A prime field must allow division by each k. */
export function completeFromPowerSums<T>(field: Arithmetic<T>, powerSums: readonly T[]): T[] {
  const { characteristic } = field;
  if (characteristic > 0 && powerSums.length >= characteristic) {
    const message = `Newton's identities divide by ${characteristic} here, which is 0 in this field.`;
    throw new AiEmError("division-by-zero", message);
  }
  const complete: T[] = [];
  powerSums.forEach((powerSum, i) => {
    const sum = field.add(powerSum, convolve(field, powerSums, complete, i));
    complete.push(field.multiply(sum, field.fromRational(rational(1, i + 1))));
  });
  return complete;
}

/** p₁, p₂, … from h₁, h₂, …. It needs no division. */
export function powerSumsFromComplete<T>(field: Arithmetic<T>, complete: readonly T[]): T[] {
  const powerSums: T[] = [];
  complete.forEach((value, i) => {
    const scaled = field.multiply(value, field.fromRational(rational(i + 1)));
    powerSums.push(field.add(scaled, field.negate(convolve(field, powerSums, complete, i))));
  });
  return powerSums;
}

/**
 * e₁, e₂, … from p₁, p₂, …, by Newton's identities. A prime field must allow division by each k.
 *
 * @example
 * elementaryFromPowerSums(doubles, [6, 14, 36]); // 6, 11, 6: the numbers are 1, 2 and 3
 */
export function elementaryFromPowerSums<T>(field: Arithmetic<T>, powerSums: readonly T[]): T[] {
  return completeFromPowerSums(field, alternate(field, powerSums));
}

/** p₁, p₂, … from e₁, e₂, …. Append zeros to go past the number of variables. */
export function powerSumsFromElementary<T>(field: Arithmetic<T>, elementary: readonly T[]): T[] {
  return alternate(field, powerSumsFromComplete(field, elementary));
}

/** e₁, e₂, … from h₁, h₂, …, by Σᵢ (−1)ⁱ·eᵢ·hₖ₋ᵢ = 0, which holds in every characteristic. */
export function elementaryFromComplete<T>(field: Arithmetic<T>, complete: readonly T[]): T[] {
  const signed: T[] = [];
  complete.forEach((value, i) => {
    signed.push(field.add(value, field.negate(convolve(field, signed, complete, i))));
  });
  return alternate(field, signed);
}
