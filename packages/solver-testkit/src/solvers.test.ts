import { generateTemplate, groebnerSolver, templateSolver } from "@ai-em/groebner";
import { homotopySolver } from "@ai-em/homotopy";
import { describe, it } from "vitest";
import { conformanceTests } from "./index.js";

/** The exponents of all monomials up to a degree. */
function monomials(unknowns, degree) {
  if (unknowns === 0) return [[]];
  return [...Array(degree + 1).keys()].flatMap((power) =>
    monomials(unknowns - 1, degree - power).map((rest) => [power, ...rest]),
  );
}

// A template fits one shape, so this solver gets one for the degrees of each basic case.
const templates = [[3], [5], [2, 1], [2, 2], [2, 3], [1, 1, 1], [2, 3, 4]].map((degrees) =>
  generateTemplate({ support: degrees.map((degree) => monomials(degrees.length, degree)) }),
);

describe.each([groebnerSolver, homotopySolver, templateSolver(templates)])("$name", (solver) => {
  for (const { name, run } of conformanceTests(solver)) it(name, run);
});
