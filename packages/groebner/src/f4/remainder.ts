import type { Budget } from "../budget.js";
import type { Support } from "../monomials/exponents.js";
import { Echelon } from "./echelon.js";
import { createWorkspace, type ModularSystem, type Ring } from "./f4.js";
import { buildMatrix } from "./matrix.js";

/** The remainder of the last polynomial of a system on division by the others, which are monic. */
export function modularRemainder(
  ring: Ring,
  { prime, supports, coefficients }: ModularSystem,
  budget: Budget,
): { support: Support; coefficients: Int32Array } {
  const workspace = createWorkspace(ring, supports, budget);
  const source = supports.length - 1;
  const rows = [{ source, lead: workspace.supports[source][0] }];
  const shape = buildMatrix(workspace, { rows, reducers: [] }, [...supports.keys()].slice(0, -1));
  const row = new Echelon(shape, coefficients, prime, budget).remainder(shape.rows[0]);
  return {
    support: Array.from(row.columns, (c) => workspace.table.exponents[shape.monomials[c]]),
    coefficients: row.values,
  };
}
