import { allocateColumns } from "../blocks/blocks.js";
import type { Problem, Ranking } from "../blocks/problem.js";
import { countGroups } from "../groups/layout.js";

/** Ranked rows, pooled where their predictions are much closer than the noise. */
export interface Cells {
  /** Cell c holds the ranks from `ranks[c]` up to `ranks[c+1]`. */
  readonly ranks: Int32Array;
  /** Group g holds the cells from `firsts[g]` up to `firsts[g+1]`. */
  readonly firsts: Int32Array;
  /** The mean prediction in each cell. */
  readonly centres: Float64Array;
  /** For each column and then for the prediction: the sum over all cells before c. */
  readonly prefixes: Float64Array[];
}

/**
 * Pools rows whose predictions lie within `width`. Gives up, at once, when a group would have more
 * than `most` cells.
 */
export function createCells(
  problem: Problem,
  ranking: Ranking,
  width: number,
  most: number,
): Cells | undefined {
  const { predictions, order } = ranking;
  const { bounds } = problem.layout;
  const groups = countGroups(problem.layout);
  const firsts = new Int32Array(groups + 1);
  const ranks: number[] = [];
  for (let g = 0; g < groups; g++) {
    let limit = Number.NEGATIVE_INFINITY;
    for (let i = bounds[g], end = bounds[g + 1]; i < end; i++) {
      if (predictions[order[i]] <= limit) continue;
      limit = predictions[order[i]] + width;
      if (ranks.push(i) - firsts[g] > most) return undefined;
    }
    firsts[g + 1] = ranks.length;
  }
  const count = ranks.push(order.length) - 1;
  const prefixes = allocateColumns(problem.columns.length + 1, count + 1);
  const centres = new Float64Array(count);
  for (const [j, column] of [...problem.columns, predictions].entries()) {
    const prefix = prefixes[j];
    for (let c = 0, i = 0; c < count; c++) {
      let total = 0;
      for (const end = ranks[c + 1]; i < end; i++) total += column[order[i]];
      prefix[c + 1] = prefix[c] + total;
      if (column === predictions) centres[c] = total / (ranks[c + 1] - ranks[c]);
    }
  }
  return { ranks: Int32Array.from(ranks), firsts, centres, prefixes };
}
