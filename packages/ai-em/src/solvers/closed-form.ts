import { doubles, type Root, type Solution, type SolvableSystem } from "@ai-em/polynomial";

/**
 * Solves a·x² + c = 0, which is what the power sums come to for two columns, or for one with an
 * intercept. Returns `undefined` for any other system.
 */
export function solveClosedForm({
  field,
  variables,
  equations,
}: SolvableSystem): Solution | undefined {
  if (field.name !== doubles.name || variables.length !== 1 || equations.length !== 1) {
    return undefined;
  }
  const [leading, last, ...others] = equations[0].terms;
  if (leading?.exponents[0] !== 2 || last?.exponents[0] || others.length > 0) return undefined;
  const square = -Number(last?.coefficient ?? 0) / Number(leading.coefficient);
  const size = Math.sqrt(Math.abs(square));
  const real = square >= 0;
  const root = (value: number, multiplicity: number): Root => ({
    re: [real ? value : 0],
    im: [real ? 0 : value],
    real,
    multiplicity,
  });
  const roots = size === 0 ? [root(0, 2)] : [root(-size, 1), root(size, 1)];
  return { status: "complete", roots, method: "closed-form" };
}
