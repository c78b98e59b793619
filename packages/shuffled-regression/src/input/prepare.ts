import { LimitError } from "@ai-em/numeric";
import type { Data, Settings } from "../core/data.js";
import { InputError } from "../core/errors.js";
import { countGroups, type Grouping, isBalanced, pairBounds } from "../core/layout.js";
import { checkOpenDirections, MOST_COLUMNS, MOST_ROWS } from "../core/limits.js";
import type { FitOptions } from "../core/types.js";
import { readGrouping } from "./labels.js";
import { checkFitOptions } from "./options.js";
import { type DesignInput, readColumns, readResponses, readShape } from "./read.js";
import { type Frame, whiten } from "./whiten.js";

export const DEFAULT_SEED = 1;

/** Checks everything, refuses what is too large, and whitens a copy of the data. */
export function prepare(
  X: DesignInput,
  y: ArrayLike<number>,
  options: FitOptions,
): { data: Data; frame: Frame; settings: Settings } {
  const shape = readShape(X);
  checkFitOptions(options, shape.columns);
  for (const [side, limit] of [
    ["columns", MOST_COLUMNS],
    ["rows", MOST_ROWS],
  ] as const) {
    if (shape[side] > limit)
      throw new LimitError(`X has ${shape[side]} ${side}; at most ${limit} can be fitted.`, {
        limit,
      });
  }
  const hasIntercept = options.intercept ?? true;
  const values = readResponses(y);
  const labelled = readGrouping(options, shape.rows, values.length);
  const pairs = pairBounds(labelled)[countGroups(labelled.rows)];
  const grouping = {
    ...labelled,
    hidden: Math.max(0, (options.strays ?? 0) - (values.length - pairs)),
  };
  checkCounts(grouping, shape.columns, options);
  if (options.shuffle !== "partial")
    checkOpenDirections(shape.columns - countGroups(grouping.rows) + 1, shape.columns);
  const columns = readColumns(X, options.columnNames);
  const frame = whiten(columns, values, {
    intercept: hasIntercept,
    columnNames: options.columnNames,
  });
  return {
    data: { ...grouping, columns, values, hasIntercept, triangle: frame.triangle },
    frame,
    settings: {
      solver: options.solver,
      algebra: options.algebra ?? "always",
      seed: options.seed ?? DEFAULT_SEED,
      maxStarts: options.maxStarts,
      knownPairs: options.knownPairs ?? [],
      noise: options.noise === undefined ? undefined : options.noise / frame.responseScale,
    },
  };
}

function checkCounts(grouping: Grouping, columns: number, options: FitOptions): void {
  const [rows, responses, allowed] = [
    grouping.rows.bounds,
    grouping.responses.bounds,
    pairBounds(grouping),
  ].map((bounds) => bounds[bounds.length - 1]);
  const pairs = allowed - (grouping.hidden ?? 0);
  const counts = `X has ${rows} rows and y has ${responses} values${grouping.hidden ? `, ${options.strays} of them stray` : ""}`;
  if (options.shuffle === "partial" && !isBalanced(grouping)) {
    const message = `${counts}${rows === responses && !grouping.hidden ? ", but not in the same groups" : ""}. A partial shuffle needs each row to stand beside one response.`;
    throw new InputError("mismatched-lengths", message);
  }
  if (2 * allowed < Math.max(rows, responses)) {
    const shared =
      allowed < Math.min(rows, responses)
        ? `, and their group labels allow only ${allowed} pairs`
        : "";
    throw new InputError(
      "mismatched-lengths",
      `${counts}${shared}. At least half of each must have a partner.`,
    );
  }
  const intercept = options.intercept ?? true;
  const needed = columns + Number(intercept) + 1;
  if (pairs < needed) {
    const unknowns = `${columns} ${columns === 1 ? "column" : "columns"}${intercept ? " and an intercept" : ""}`;
    throw new InputError(
      "too-few-rows",
      `Too few rows: there ${pairs === 1 ? "is" : "are"} ${pairs}, and fitting ${unknowns} needs at least ${needed}.`,
    );
  }
}
