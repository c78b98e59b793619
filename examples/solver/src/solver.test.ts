import { conformanceTests } from "@ai-em/solver-testkit";
import { describe, it } from "vitest";
import solver from "./index.js";

describe("conformance", () => {
  for (const { name, run } of conformanceTests(solver)) it(name, run);
});
