import { writeFileSync } from "node:fs";
import { writePowerSumTemplates } from "./power-sum-templates.js";

const file = new URL("../src/template/power-sums.generated.ts", import.meta.url);
writeFileSync(file, writePowerSumTemplates());
