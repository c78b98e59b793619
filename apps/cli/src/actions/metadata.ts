import type { Predictor, Problem } from "@ai-em/table";
import { type FitResult, type MultivariateResult, saveModel } from "ai-em";

/** What the command keeps with a saved model, so that new rows can be coded the same way. */
export interface Metadata {
  readonly target: string;
  readonly predictors: readonly Predictor[];
}

/** The text of --save. A formula that only picks columns is not kept, so older releases open it. */
export function saveFit(
  { target, predictors, formula }: Problem,
  result: FitResult | MultivariateResult,
): string {
  const isComputed = predictors.some(({ inputs, factors }) => inputs ?? factors);
  const metadata: Metadata = { target, predictors };
  return saveModel(isComputed ? { ...result, formula } : result, metadata);
}

/** Whether a model's metadata are ours; a program may have saved anything there. */
export function isMetadata(value: unknown): value is Metadata {
  const { target, predictors } = (value ?? {}) as Metadata;
  return (
    typeof target === "string" &&
    Array.isArray(predictors) &&
    predictors.every((each) => isPredictor(each))
  );
}

/** A product has factors, a function has inputs, and nothing lies deeper. */
function isPredictor(value: unknown, depth = 0): boolean {
  const {
    column,
    levels = [],
    baseline = "",
    unit = "",
    factors,
    inputs,
  } = (value ?? {}) as Predictor;
  const isText = (text: unknown) => typeof text === "string";
  const areParts = (parts: unknown, below: number) =>
    parts === undefined ||
    (depth < below &&
      Array.isArray(parts) &&
      parts.length > 0 &&
      parts.every((part) => isPredictor(part, below)));
  return (
    Array.isArray(levels) &&
    (depth < 2 || levels.length === 0) &&
    [column, baseline, unit, ...levels].every(isText) &&
    !(factors && inputs) &&
    areParts(factors, 1) &&
    areParts(inputs, 2)
  );
}
