export type {
  Capability,
  PolynomialSolver,
  Root,
  Solution,
  SolvableSystem,
  SolveOptions,
} from "./solver.js";
export type { Complex, Field, Polynomial, PolynomialSystem, Rational, Term } from "./types.js";
