import type { Predictor } from "@ai-em/table";

/** What the command keeps with a saved model, so that new rows can be coded the same way. */
export interface Metadata {
  readonly target: string;
  readonly predictors: readonly Predictor[];
}

/** Whether a model's metadata are ours; a program may have saved anything there. */
export function isMetadata(value: unknown): value is Metadata {
  const { target, predictors } = (value ?? {}) as Metadata;
  return typeof target === "string" && Array.isArray(predictors) && predictors.every(isPredictor);
}

function isPredictor(value: unknown): boolean {
  const { column, levels = [], baseline = "" } = (value ?? {}) as Predictor;
  return (
    Array.isArray(levels) && [column, baseline, ...levels].every((text) => typeof text === "string")
  );
}
