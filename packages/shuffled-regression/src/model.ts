import { combine } from "@ai-em/numeric";
import { InputError } from "./core/errors.js";
import type { FitResult } from "./core/types.js";
import { type DesignInput, readColumns, readShape } from "./input/read.js";

const FORMAT = "ai-em-model";
const FORMAT_VERSION = 1;

type Kept =
  | "coefficients"
  | "intercept"
  | "hasIntercept"
  | "columnNames"
  | "verdict"
  | "reasons"
  | "alternatives"
  | "noise"
  | "standardErrors"
  | "interceptStandardError"
  | "confidence"
  | "confidenceIntervals"
  | "interceptInterval";

/** What is kept of a fit: all but the fields that have an entry for each row. */
export interface Model extends Pick<FitResult, Kept> {
  readonly format: "ai-em-model";
  readonly formatVersion: number;
  /** Whatever JSON was saved with the model. */
  readonly metadata?: unknown;
}

type Check = (value: unknown, columns: number) => boolean;

const isNumber = (value: unknown): boolean => Number.isFinite(value);
const isText = (value: unknown): boolean => typeof value === "string";
const isInterval = (value: unknown): boolean => perColumn(isNumber)(value, 2);
const perColumn =
  (check: (item: unknown) => boolean): Check =>
  (value, columns) =>
    Array.isArray(value) && value.length === columns && value.every(check);

const FIELDS: Record<Kept, Check> = {
  coefficients: (value, columns) => columns > 0 && perColumn(isNumber)(value, columns),
  intercept: isNumber,
  hasIntercept: (value) => typeof value === "boolean",
  columnNames: (value, columns) => value === undefined || perColumn(isText)(value, columns),
  verdict: (value) => value === "reliable" || value === "ambiguous" || value === "unreliable",
  reasons: (value) => Array.isArray(value) && value.every(isText),
  alternatives: (value, columns) =>
    Array.isArray(value) &&
    value.every(
      (other) => perColumn(isNumber)(other?.coefficients, columns) && isNumber(other.intercept),
    ),
  noise: isNumber,
  standardErrors: perColumn(isNumber),
  interceptStandardError: isNumber,
  confidence: isNumber,
  confidenceIntervals: perColumn(isInterval),
  interceptInterval: isInterval,
};

/** The JSON text of a fit, which {@link loadModel} opens in this and every later release. */
export function saveModel(
  result: FitResult | Model,
  metadata: unknown = (result as Model).metadata,
): string {
  const kept = Object.fromEntries(
    Object.keys(FIELDS).map((field) => [field, result[field as Kept]]),
  );
  return `${JSON.stringify({ format: FORMAT, formatVersion: FORMAT_VERSION, ...kept, metadata }, null, 2)}\n`;
}

/**
 * Opens the text of a saved model.
 *
 * @throws InputError with the code `invalid-model`, naming the field that is wrong.
 */
export function loadModel(text: string): Model {
  const refuse = (message: string): InputError => new InputError("invalid-model", message);
  let model: Model;
  try {
    model = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    throw refuse(`The model is not JSON: ${(error as Error).message}`);
  }
  if (model?.format !== FORMAT)
    throw refuse(`This is not a saved model: its "format" is not "${FORMAT}".`);
  if (model.formatVersion !== FORMAT_VERSION) {
    const advice =
      model.formatVersion > FORMAT_VERSION ? " A newer release of ai-em opens it." : "";
    throw refuse(
      `The model has format version ${JSON.stringify(model.formatVersion)}, and this release reads version ${FORMAT_VERSION}.${advice}`,
    );
  }
  for (const [field, check] of Object.entries(FIELDS)) {
    if (!check(model[field as Kept], model.coefficients?.length))
      throw refuse(`The model's "${field}" is missing or malformed.`);
  }
  return model;
}

/** The responses that a fit, a saved model or an alternative expects for new rows. */
export function predict(
  model: Pick<Model, "coefficients" | "intercept" | "columnNames">,
  X: DesignInput,
): number[] {
  if (Array.isArray(X) ? X.length === 0 : (X as { rows?: number })?.rows === 0) return [];
  const { columns } = readShape(X);
  if (columns !== model.coefficients.length) {
    throw new InputError(
      "mismatched-lengths",
      `X has ${columns} columns, but the model was fitted to ${model.coefficients.length}.`,
    );
  }
  const signal = combine(readColumns(X, model.columnNames), Float64Array.from(model.coefficients));
  return Array.from(signal, (value) => model.intercept + value);
}
