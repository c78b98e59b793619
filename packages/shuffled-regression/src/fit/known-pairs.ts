import type { Check } from "../core/checks.js";
import type { KnownPair } from "../core/types.js";

/** The known pairs that a fit misses, and what follows from that. */
export interface Vote {
  /** The pairs to fit again with, if those that were missed are the fewer. */
  readonly kept?: KnownPair[];
  readonly checks: Check[];
}

/** A known pair is never contradicted in silence: it is outvoted and named, or it is an objection. */
export function voteOnPairs(
  knownPairs: readonly KnownPair[],
  isMissed: (pair: KnownPair) => boolean,
): Vote {
  const missed = knownPairs.filter(isMissed);
  if (missed.length === 0) return { checks: [] };
  const isOutvoted = 2 * missed.length < knownPairs.length;
  const check: Check = {
    code: isOutvoted ? "known-pairs-set-aside" : "known-pairs-missed",
    statistic: missed.length,
    limit: knownPairs.length,
    rows: missed.map(({ row }) => row),
    responses: missed.map(({ response }) => response),
  };
  return {
    kept: isOutvoted ? knownPairs.filter((pair) => !isMissed(pair)) : undefined,
    checks: [check],
  };
}
