export type { BudgetOptions } from "./budget.js";
export { GroebnerError } from "./errors.js";
export { changeOrder, eliminate, groebnerBasis, initialIdeal } from "./ideal/basis.js";
export {
  idealDegree,
  idealDimension,
  isMember,
  isRegularSequence,
  normalForm,
  quotientBasis,
} from "./ideal/queries.js";
export type { BasisOptions, GroebnerBasis, IdealOptions } from "./ideal/types.js";
export {
  type GroebnerSolution,
  type GroebnerSolveOptions,
  groebnerSolver,
  solve,
} from "./solve/solve.js";
