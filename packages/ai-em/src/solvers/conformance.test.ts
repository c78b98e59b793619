import { conformanceTests } from "@ai-em/solver-testkit";
import { describe, it } from "vitest";
import { chooseSolver } from "./choose.js";

describe.each(["auto", "groebner"])("the solver %s", (choice) => {
  for (const { name, run } of conformanceTests(chooseSolver(choice))) it(name, run);
});
