/** In whitened units, differences below this are rounding error. */
export const ROUNDING = 1e-13;

/** Noise below this share of the spread is rounding in the data or in the arithmetic. */
export const EXACT = 1e-9;

/** Evidence above this is decisive. Wrong solutions in simulation and on real tables stay below. */
export const DECISIVE = 10;
