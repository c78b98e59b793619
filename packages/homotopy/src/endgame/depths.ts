/** The circles are |t| = e^−depth: from 10⁻⁶, where most paths are settled, to 10⁻¹²⁵. */
export const DEPTHS = [14, 22, 30, 40, 50, 62, 76, 92, 112, 136, 164, 198, 240, 288];

/** The bits that the condition, at most about 1/|t|, takes away at |t| = e^−depth. */
export const bitsLostAt = (depth: number): number => Math.ceil(depth * Math.LOG2E);
