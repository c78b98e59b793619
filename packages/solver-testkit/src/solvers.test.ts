import { groebnerSolver } from "@ai-em/groebner";
import { homotopySolver } from "@ai-em/homotopy";
import { describe, it } from "vitest";
import { conformanceTests } from "./index.js";

describe.each([groebnerSolver, homotopySolver])("$name", (solver) => {
  for (const { name, run } of conformanceTests(solver)) it(name, run);
});
