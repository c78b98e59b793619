import { InputError } from "../core/errors.js";
import type { FitOptions } from "../core/types.js";

type Rule = [holds: (value: never) => boolean, wanted: string];

const isList = (value: ArrayLike<unknown>): boolean =>
  typeof value === "object" && Number.isInteger(value?.length);

const RULES: Partial<Record<keyof FitOptions, Rule>> = {
  intercept: [(value) => typeof value === "boolean", "true or false"],
  shuffle: [(value) => value === "full" || value === "partial", '"full" or "partial"'],
  algebra: [
    (value) => value === "always" || value === "when-cheaper",
    '"always" or "when-cheaper"',
  ],
  groups: [isList, "an array of labels"],
  responseGroups: [isList, "an array of labels"],
  knownPairs: [Array.isArray, "an array of { row, response }"],
  noise: [(value) => Number.isFinite(value) && value >= 0, "a standard deviation, 0 or more"],
  confidence: [
    (value) => typeof value === "number" && value > 0 && value < 1,
    "a number between 0 and 1, such as 0.95",
  ],
  columnNames: [
    (value: unknown) => Array.isArray(value) && value.every((name) => typeof name === "string"),
    "an array of strings",
  ],
  maxStarts: [(value) => Number.isInteger(value) && value >= 1, "a whole number, 1 or more"],
  strays: [(value) => Number.isInteger(value) && value >= 0, "a whole number, 0 or more"],
  seed: [Number.isSafeInteger, "a whole number"],
  solver: [
    (value: { solve?: unknown }) => typeof value?.solve === "function",
    "a PolynomialSolver",
  ],
  onProgress: [(value) => typeof value === "function", "a function"],
};

/** Refuses an option of the wrong kind. */
export function checkOptions(options: FitOptions, columns: number): void {
  for (const [option, [holds, wanted]] of Object.entries(RULES)) {
    const value = options[option as keyof FitOptions];
    if (value === undefined || holds(value as never)) continue;
    const given =
      typeof value === "string"
        ? JSON.stringify(value)
        : typeof value === "object"
          ? "what was given"
          : String(value);
    throw new InputError(
      "invalid-option",
      `The option ${option} must be ${wanted}, not ${given}.`,
      { option },
    );
  }
  if (options.columnNames && options.columnNames.length !== columns) {
    const message = `columnNames has ${options.columnNames.length} names, but X has ${columns} columns.`;
    throw new InputError("mismatched-lengths", message, { option: "columnNames" });
  }
}
