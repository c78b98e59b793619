import type { Random } from "@ai-em/numeric";
import type { Complex } from "@ai-em/polynomial";
import type { Support } from "../polyhedral/cell.js";
import { type Point, widen } from "../precision/points.js";
import { collect } from "./cancel.js";
import { type ExactTerm, type Form, norm, toDouble, toForm, totalDegree } from "./forms.js";

/** A system, and all its roots. */
export interface Start {
  readonly forms: Form[];
  readonly roots: Point[];
}

/** Two coefficients of this size make a start form as large as its target, which shortens paths. */
const START_SIZE = Math.SQRT1_2;
/** How far a polyhedral start system is from its target. If nearer, it is harder to solve itself. */
export const PERTURBATION = 1 / 4;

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

/**
 * A form on a support that holds the target's monomials in its hull, with the target's coefficients
 * changed at random. Any such change is generic, and a small one makes the paths short.
 */
export function perturb(target: Form, support: Support, random: Random): Form {
  const given = new Map(
    collect(target.terms).map((term) => [term.exponents.slice(0, -1).join(), term]),
  );
  const terms = support.map((exponents) => {
    const { re, im } = polar(PERTURBATION / support.length, randomAngle(random));
    const term = given.get(exponents.join());
    return { re: re + toDouble(term?.re ?? 0), im: im + toDouble(term?.im ?? 0), exponents };
  });
  return toForm(terms, target.degree);
}
