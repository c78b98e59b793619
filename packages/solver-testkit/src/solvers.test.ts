import { groebnerSolver } from "@ai-em/groebner";
import { describe, it } from "vitest";
import { conformanceTests } from "./index.js";

describe.each([groebnerSolver])("$name", (solver) => {
  for (const { name, run } of conformanceTests(solver)) it(name, run);
});
