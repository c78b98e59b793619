import type { Verdict } from "../core/types.js";

/** What an estimator learnt about its own answer. Sizes are shares of the signal's spread. */
export interface Findings {
  /** What vouches for the solution, if anything does. */
  readonly support: "fine-detail" | "group-means" | "paired-rows" | "none";
  /** The expected error of the predictions. */
  readonly error: number;
  readonly noise: number;

  /** Set when there are more alternatives than were listed. */
  readonly moreAlternatives?: boolean;
  /** The number of starts after which the search gave up. */
  readonly exhaustedAfter?: number;
  /** Signs that the linear model does not describe the data, in words. */
  readonly misfit?: string;
  /** The estimated noise over the stated one, when the two disagree. */
  readonly noiseExcess?: number;
}

/** `reliable` promises an error under 10%; at this expected error that is 2.5 times as much. */
const LARGEST_RELIABLE_ERROR = 0.04;

export const percent = (share: number): string =>
  share > 9.99
    ? "over 1000%"
    : share < 1e-6
      ? "under 0.0001%"
      : `${Number((100 * share).toPrecision(2))}%`;

const SUPPORT = {
  "fine-detail":
    "The predictions match the responses in finer detail than chance allows, and no other solution comes close.",
  "group-means":
    "The means of the groups and the known pairs fix the coefficients without any guess at the pairing.",
  "paired-rows":
    "The rows that are still rightly paired fix the coefficients, and the rest look like random mismatches.",
};

/** Turns findings into a verdict, with reasons that say what would help. */
export function judge(estimate: { findings: Findings; alternatives: readonly unknown[] }): {
  verdict: Verdict;
  reasons: string[];
} {
  const { findings } = estimate;
  const alternatives = estimate.alternatives.length;
  const { support, error, noise, exhaustedAfter, misfit, noiseExcess } = findings;
  const reasons: string[] = [];
  if (exhaustedAfter !== undefined) {
    reasons.push(
      `The search used all of its ${exhaustedAfter} starts without confirming one solution, so a better one may exist. ` +
        "A larger maxStarts, fewer columns, groups or known pairs would help.",
    );
  }
  if (support === "none") {
    reasons.push(
      "The predictions match the responses no better than an unrelated sample of a similar shape could: " +
        `the noise (about ${percent(noise)} of the signal, or more) hides the pairing, or the model does not fit. ` +
        "Groups, known pairs or a more precise response would help.",
    );
  }
  if (misfit) {
    reasons.push(
      `${misfit} The relation may be curved, a column may be missing, or there may be outliers. ` +
        "Known pairs would help to find out; then mend the model or remove the outliers.",
    );
  }
  if (noiseExcess !== undefined) {
    reasons.push(
      `The residuals are ${Number(noiseExcess.toPrecision(2))} times what the stated noise would leave. ` +
        "Check the noise level, and whether a column is missing.",
    );
  }
  if (support !== "none" && !(error <= LARGEST_RELIABLE_ERROR)) {
    reasons.push(
      `The data fix the predictions only to within about ${percent(error)} of the signal. ` +
        "More rows, smaller groups, more known pairs or fewer columns would help.",
    );
  }
  const sound = reasons.length === 0;
  if (alternatives > 0) {
    const others =
      alternatives === 1
        ? "One other solution fits"
        : `${findings.moreAlternatives ? "At least " : ""}${alternatives} other solutions fit`;
    reasons.push(
      `${others} the data about as well; see the alternatives. A few known pairs or groups would tell them apart.`,
    );
  }
  if (!sound || support === "none") return { verdict: "unreliable", reasons };
  return alternatives > 0
    ? { verdict: "ambiguous", reasons }
    : { verdict: "reliable", reasons: [SUPPORT[support]] };
}
