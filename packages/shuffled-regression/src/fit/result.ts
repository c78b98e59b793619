import { applyMatrix, dot } from "@ai-em/numeric";
import type { Estimate } from "../core/estimate.js";
import { intervalFactor } from "../core/quantiles.js";
import type { FitOptions, FitResult, Interval } from "../core/types.js";
import { DEFAULT_SEED } from "../input/prepare.js";
import { unwhitenChange, unwhitenLine } from "../input/units.js";
import type { Frame } from "../input/whiten.js";
import type { Matching } from "../matching/match.js";
import { judge, percent } from "../verdict/judge.js";

/** Below this expected share of right matches, a note warns against trusting the pairing. */
const GOOD_MATCH_RATE = 0.9;

/** Puts an estimate in the user's units and words. `remarks` follow the verdict's reasons. */
export function createResult(
  estimate: Estimate,
  frame: Frame,
  match: Matching,
  context: { options: FitOptions; responses: number; remarks: string[] },
): FitResult {
  const { options } = context;
  const line = unwhitenLine(frame, estimate);
  const errors = standardErrors(frame, estimate.covariance);
  const n = estimate.coefficients.length;
  const confidence = options.confidence ?? 0.95;
  const factor = intervalFactor(
    confidence,
    options.noise === undefined ? estimate.freedom : Number.POSITIVE_INFINITY,
  );
  const interval = (value: number, j: number): Interval => [
    value - factor * errors[j],
    value + factor * errors[j],
  ];
  const { verdict, reasons } = judge(estimate);
  const coefficients = [...line.coefficients];

  let matched = 0;
  let expected = 0;
  for (let i = 0; i < match.matching.length; i++) {
    if (match.matching[i] >= 0) matched++;
    expected += match.matchCertainty[i];
  }
  const notes: string[] = [];
  const [rows, responses] = [match.matching.length - matched, context.responses - matched];
  if (rows > 0) notes.push(`${rows} of ${match.matching.length} rows have no response.`);
  if (responses > 0) notes.push(`${responses} of ${context.responses} responses have no row.`);
  if (expected < GOOD_MATCH_RATE * matched) {
    notes.push(
      `Only about ${percent(expected / matched)} of the rows are expected to be rightly matched. Good coefficients do not mean a good matching: rows with close predictions cannot be told apart.`,
    );
  }
  return {
    coefficients,
    intercept: line.intercept,
    verdict,
    reasons: [...reasons, ...context.remarks],
    notes,
    alternatives: estimate.alternatives.map((alternative) => {
      const { coefficients, intercept } = unwhitenLine(frame, alternative);
      return { coefficients: [...coefficients], intercept, costRatio: alternative.costRatio };
    }),
    noise:
      options.noise !== undefined && estimate.findings.noiseExcess === undefined
        ? options.noise
        : estimate.noise * frame.responseScale,
    standardErrors: errors.slice(0, n),
    interceptStandardError: errors[n],
    confidence,
    confidenceIntervals: coefficients.map(interval),
    interceptInterval: interval(line.intercept, n),
    ...match,
    expectedMatchRate: expected / matched,
    method:
      estimate.method === "groups" && options.groups === undefined
        ? "known-pairs"
        : estimate.method,
    hasIntercept: frame.hasIntercept,
    ...(options.columnNames && { columnNames: [...options.columnNames] }),
    seed: options.seed ?? DEFAULT_SEED,
  };
}

/** The standard errors in the user's units, found without squaring those units, which could overflow. */
function standardErrors(frame: Frame, covariance: Float64Array): number[] {
  const size = frame.centres.length + 1;
  const unit = (j: number): Float64Array => new Float64Array(size).fill(1, j, j + 1);
  const images = Array.from({ length: size }, (_, j) => unwhitenChange(frame, unit(j)));
  return images.map((_, i) => {
    const row = Float64Array.from(images, (image) => image[i]);
    const largest = Math.max(...row.map(Math.abs)) || 1;
    const direction = row.map((value) => value / largest);
    return largest * Math.sqrt(Math.max(0, dot(direction, applyMatrix(covariance, direction))));
  });
}
