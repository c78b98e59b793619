// The statistical cut-offs, each a stated level or a measured value. Budgets of work and tolerances
// of iterations change no claim about the data, and stand beside the loops that they end.

/** In whitened units, differences below this are rounding error: some 500 units in the last place. */
export const ROUNDING = 1e-13;
/** Noise below this share of the spread is rounding in the data: they have nine digits or more. */
export const EXACT = 1e-9;

/** The normal score of a test that objects to a fit. Sound data fail it once in 10,000 times. */
export const OBJECTION_SCORE = 3.72;
/** The normal score of a test that only makes a fit more careful. Once in 200 times. */
export const CAUTION_SCORE = 2.58;

/** A log Bayes factor that unrelated data reach at most once in e¹⁰ ≈ 22,000 times (Markov's bound). */
export const DECISIVE = 10;
/** An alternative is ruled out by this log likelihood ratio: odds of 1,000 to 1. */
export const RULED_OUT = 7;

/**
 * Nor is it ruled out below this ratio of costs. Costs are rough: in simulations of symmetric designs,
 * true ties differ by tens of percent.
 */
export const TIE_RATIO = 1.6;

/** A value is outside the bulk beyond this many robust deviations: 1 normal value in 150,000. */
export const FENCE = 4.5;
/** Noise above this share of the spread leaves only broad shapes, which prove nothing. */
export const BLINDING_NOISE = 0.25;

/** Up to this share of the spread, noise is a matter of measurement, and a large residual is a fault. */
export const PRECISE_NOISE = 0.1;

/** Noise that varies by less than this factor changes the intervals too little for a note. */
export const NOTABLE_UNEVENNESS = 2;
/** Drift that at most doubles the standard errors only widens them; more is an objection. */
export const LARGEST_DRIFT = 2 ** 2;

/** `reliable` promises an error under 10%, which is 2.5 times this expected error. */
export const LARGEST_RELIABLE_ERROR = 0.1 / 2.5;
/** Below this expected share of right matches, a note warns against trusting the pairing. */
export const GOOD_MATCH_RATE = 0.9;
