/**
 * Sums some functions over the predictions of all rows, given the weights of the columns. The result,
 * which the next call overwrites, has a row for each function: its sum, then that sum's gradient.
 */
export type SumFeatures = (weights: Float64Array) => Float64Array;

/** On the sphere, the mean and the variance match already. Features start at the degree after those. */
export const FIRST_DEGREE = 3;

/**
 * Rough features count for less, so that a descent follows the smooth ones first. Powers from 1 to 3
 * reach the truth equally often, and equal weights half as often.
 */
export const featureWeight = (degree: number, decay = 1.5): number =>
  (FIRST_DEGREE / degree) ** decay;
