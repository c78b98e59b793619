import type { Grouping } from "../groups/labels.js";
import { countGroups, groupSize, sortWithinGroups } from "../groups/layout.js";
import { gather } from "../math/vectors.js";
import { matchInOrder } from "./ordered.js";

/** Row `rows[i]` goes with response `responses[i]`. Pairs stand group by group, in rising order. */
export interface Pairs {
  readonly rows: Int32Array;
  readonly responses: Int32Array;
  readonly bounds: Int32Array;
}

/** Whether every group has as many responses as rows. */
export function isBalanced({ rows, responses }: Grouping): boolean {
  return rows.bounds.every((bound, g) => bound === responses.bounds[g]);
}

/** How many pairs the groups allow, as running totals. */
export function pairBounds({ rows, responses }: Grouping): Int32Array {
  const bounds = new Int32Array(rows.bounds.length);
  for (let g = 0; g < countGroups(rows); g++) {
    bounds[g + 1] = bounds[g] + Math.min(groupSize(rows, g), groupSize(responses, g));
  }
  return bounds;
}

/** The pairing within groups that has the least sum of squared residuals. */
export function pairUp(predictions: Float64Array, values: Float64Array, grouping: Grouping): Pairs {
  const rowOrder = sortWithinGroups(predictions, grouping.rows);
  const responseOrder = sortWithinGroups(values, grouping.responses);
  const bounds = pairBounds(grouping);
  if (isBalanced(grouping)) return { rows: rowOrder, responses: responseOrder, bounds };
  const total = bounds[bounds.length - 1];
  const pairs = { rows: new Int32Array(total), responses: new Int32Array(total), bounds };
  for (let g = 0; g + 1 < bounds.length; g++) {
    let rows = rowOrder.subarray(grouping.rows.bounds[g], grouping.rows.bounds[g + 1]);
    let responses = responseOrder.subarray(
      grouping.responses.bounds[g],
      grouping.responses.bounds[g + 1],
    );
    if (rows.length > responses.length) rows = choose(rows, predictions, gather(values, responses));
    else if (rows.length < responses.length)
      responses = choose(responses, values, gather(predictions, rows));
    pairs.rows.set(rows, bounds[g]);
    pairs.responses.set(responses, bounds[g]);
  }
  return pairs;
}

const choose = (order: Int32Array, values: Float64Array, few: Float64Array): Int32Array =>
  matchInOrder(few, gather(values, order)).map((at) => order[at]);
