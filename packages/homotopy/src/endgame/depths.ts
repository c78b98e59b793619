import { PERTURBATION } from "../system/start.js";

/** The circles are |t| = e^−depth: from 10⁻⁶, where most paths are settled, to 10⁻¹²⁵. */
export const DEPTHS = [13, 21, 29, 39, 49, 61, 75, 91, 111, 135, 163, 197, 239, 287];

/** The bits that the condition takes away at |t| = e^−depth, where the target is barely perturbed. */
export const bitsLostAt = (depth: number): number =>
  Math.ceil(depth * Math.LOG2E - Math.log2(PERTURBATION));
