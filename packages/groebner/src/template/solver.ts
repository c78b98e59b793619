import {
  convertSystem,
  doubles,
  type PolynomialSolver,
  type PolynomialSystem,
  type Solution,
  type SolvableSystem,
} from "@ai-em/polynomial";
import { GroebnerError } from "../errors.js";
import { runTemplate } from "./run.js";
import type { EliminationTemplate } from "./types.js";

function decline(reason: string): Solution {
  return { status: "incomplete", roots: [], reasons: [reason], method: "template" };
}

function inDoubles(system: SolvableSystem): PolynomialSystem<number> | undefined {
  if (system.field.name === doubles.name) return system as PolynomialSystem<number>;
  const isComplex = system.equations.some(({ terms }) =>
    terms.some(({ coefficient }) => (coefficient as { im?: number }).im),
  );
  return isComplex ? undefined : convertSystem(system, doubles);
}

function checkTemplates(templates: readonly EliminationTemplate[]): void {
  if (!Array.isArray(templates)) {
    throw new GroebnerError("invalid-option", "templateSolver takes a list of templates.");
  }
  templates.forEach((template, i) => {
    const { format, support, rows, pivots, basis, action } = template ?? {};
    const hasLists = [support, rows, pivots, basis, action].every(Array.isArray);
    if (format === 1 && hasLists && rows.length === pivots.length) return;
    const message = `Entry ${i} is not an elimination template of format 1; make one with generateTemplate.`;
    throw new GroebnerError("invalid-option", message);
  });
}

/**
 * A solver that runs the first of `templates` whose support holds the system, with the equations
 * and the unknowns in the template's order. It polishes every root by Newton's method, and says
 * `complete` only when it has as many plainly different roots as the template allows.
 *
 * @example
 * const solver = templateSolver([generateTemplate({ support: [[[2], [1], [0]]] })]);
 * solver.solve(parseSystem(["x^2 - 3*x + 2"])).roots; // 1 and 2
 */
export function templateSolver(templates: readonly EliminationTemplate[]): PolynomialSolver {
  checkTemplates(templates);
  return {
    name: "template",
    solve(system) {
      const real = inDoubles(system);
      if (!real) return decline("Templates take real coefficients only.");
      const { equations, variables } = real;
      for (const template of templates) {
        const size = template.support.length;
        if (equations.length !== size || variables.length !== size) continue;
        const solution = runTemplate(template, real);
        if (solution) return solution;
      }
      return decline("No template has the shape of this system. Use a general solver.");
    },
  };
}
