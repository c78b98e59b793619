import { generateTemplate } from "../src/template/generate.js";
import { monomialsUpTo } from "../src/template/monomials.js";

/** The next size, with 720 roots, is past what an action matrix can do in doubles. */
const UNKNOWNS = [2, 3, 4];

/** The text of `src/template/power-sums.generated.ts`. */
export function writePowerSumTemplates(): string {
  const templates = UNKNOWNS.map((unknowns) => {
    const support = Array.from({ length: unknowns }, (_, k) => monomialsUpTo(unknowns, k + 2));
    const fields = Object.entries(generateTemplate({ support }));
    return `  {\n${fields.map(([key, value]) => `    ${key}: ${JSON.stringify(value)},\n`).join("")}  },\n`;
  });
  return `// Written by \`pnpm --filter @ai-em/groebner templates\`. Do not edit.
import type { EliminationTemplate } from "./types.js";

/**
 * Templates for any equations of degrees 2 to k + 1 in k unknowns, for k = ${UNKNOWNS.join(", ")}. These are the
 * power-sum systems of k centred columns, and of k + 1 columns once p₁ has removed an unknown.
 */
export const powerSumTemplates: readonly EliminationTemplate[] = [
${templates.join("")}];
`;
}
