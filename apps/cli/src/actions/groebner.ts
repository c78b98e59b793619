import {
  changeOrder,
  eliminate,
  groebnerBasis,
  idealDegree,
  idealDimension,
  normalForm,
} from "@ai-em/groebner";
import type { Progress } from "@ai-em/numeric";
import {
  type Field,
  formatPolynomial,
  grevlex,
  lex,
  type PolynomialSystem,
  parsePolynomial,
  parseSystem,
  primeField,
  rationals,
  weightOrder,
} from "@ai-em/polynomial";
import type { GroebnerFlags } from "../commands/groebner.js";
import { readSystem } from "../io/equations.js";
import { withProgress } from "../io/progress.js";
import { count, paint, plain, print, toJson } from "../io/terminal.js";

export async function runGroebner(words: string[], flags: GroebnerFlags): Promise<void> {
  const field: Field<unknown> = flags.modulus === undefined ? rationals : primeField(flags.modulus);
  const system = await readSystem(words, flags, (input) => parseSystem(input, { ...flags, field }));
  const ideal = await withProgress((onProgress) => study(system, flags, onProgress));
  if (flags.json) return print(toJson(ideal));

  const { variables, order, basis, dimension, degree, proved, remainder } = ideal;
  const comments = [
    `${count(basis.length, "polynomial")} in ${variables.join(", ")} over ${ideal.field}, order ${order}`,
    describeRoots(dimension, degree),
    ...(proved ? [] : ["checked modulo further primes, not proved"]),
    ...(remainder === undefined ? [] : [`normal form of ${flags.reduce}: ${remainder}`]),
  ];
  const lines = [...comments.map((text) => paint.dim(plain(`# ${text}`))), ...basis.map(plain)];
  await print(`${lines.join("\n")}\n`);
}

function study(
  system: PolynomialSystem<unknown>,
  flags: GroebnerFlags,
  onProgress?: (progress: Progress) => void,
) {
  const { weights, timeBudget = Number.POSITIVE_INFINITY } = flags;
  const order = weights ? weightOrder(weights) : { grevlex, lex }[flags.order];
  const { field } = system;
  const variables = system.variables.filter((name) => !flags.eliminate?.includes(name));
  const polynomial =
    flags.reduce === undefined
      ? undefined
      : parsePolynomial(flags.reduce, { ...flags, field, variables });
  const started = performance.now();
  // All steps share the one time budget.
  const limits = () => ({
    ...flags,
    onProgress,
    timeBudget: Math.max(0, Math.round(timeBudget - (performance.now() - started))),
  });

  const basis = flags.eliminate
    ? changeOrder(eliminate(system, flags.eliminate, limits()), order, limits())
    : groebnerBasis(system, { ...limits(), order });
  return {
    variables: basis.variables,
    field: field.name,
    order: weights ? `weights ${weights.join(",")}` : flags.order,
    basis: basis.equations.map((each) => formatPolynomial(each, order)),
    dimension: idealDimension(basis, limits()),
    degree: idealDegree(basis, limits()),
    proved: basis.proved,
    remainder: polynomial && formatPolynomial(normalForm(polynomial, basis, limits()), order),
  };
}

function describeRoots(dimension: number, degree: number): string {
  if (dimension < 0) return "no roots: the ideal is the whole ring";
  const meaning =
    dimension > 0 ? "infinitely many roots" : `${count(degree, "root")}, counted with multiplicity`;
  return `dimension ${dimension}, degree ${degree}: ${meaning}`;
}
