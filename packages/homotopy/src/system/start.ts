import type { Random } from "@ai-em/numeric";
import type { Complex } from "@ai-em/polynomial";
import { type Point, widen } from "../precision/points.js";
import { type ExactTerm, type Form, norm, totalDegree } from "./forms.js";

/** A system, and all its roots. */
export interface Start {
  readonly forms: Form[];
  readonly roots: Point[];
}

/** Two coefficients of this size make a start form as large as its target, which shortens paths. */
const START_SIZE = Math.SQRT1_2;

/** The complex number of a given modulus and angle. */
export const polar = (modulus: number, angle: number): Complex => ({
  re: modulus * Math.cos(angle),
  im: modulus * Math.sin(angle),
});

/** Uniform on a full turn. */
export const randomAngle = (random: Random): number => 2 * Math.PI * random.uniform();

function purePower(coefficient: Complex, j: number, degree: number, n: number): ExactTerm {
  return { ...coefficient, exponents: new Array<number>(n + 1).fill(0).with(j, degree) };
}

/**
 * The system γᵢ·(xᵢᵈ − cᵢ·x₀ᵈ), with the degrees of `target` and random phases, which keep its
 * paths apart with probability 1.
 */
export function totalDegreeStart(target: readonly Form[], random: Random): Start {
  const n = target.length;
  const angles = target.map(() => randomAngle(random));
  const forms = target.map((form, i) => {
    const size = norm(form, 2) * START_SIZE;
    const gamma = randomAngle(random);
    const terms = [
      purePower(polar(size, gamma), i, form.degree, n),
      purePower(polar(-size, gamma + angles[i]), n, form.degree, n),
    ];
    return { degree: form.degree, terms };
  });
  const count = totalDegree(target);
  const parts = new Float64Array(2 * n + 2);
  parts[2 * n] = 1;
  const roots = Array.from({ length: count }, (_, index) => {
    let rest = index;
    target.forEach(({ degree }, i) => {
      const angle = (angles[i] + 2 * Math.PI * (rest % degree)) / degree;
      parts[2 * i] = Math.cos(angle);
      parts[2 * i + 1] = Math.sin(angle);
      rest = Math.floor(rest / degree);
    });
    return widen(parts);
  });
  return { forms, roots };
}
