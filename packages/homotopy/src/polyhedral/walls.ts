import { degreeOf } from "../system/forms.js";
import { type Cell, copyCell, moveEnd, reverseEdge, type Support, volumeWith } from "./cell.js";

/** The n + 1 corners of a simplex that holds a support, and then the points of the support. */
export interface Slot {
  readonly degree: number;
  readonly points: Support;
  readonly heights: Float64Array;
  /** For each point, where its pairs of a coordinate and a nonzero exponent start in `entries`. */
  readonly starts: Int32Array;
  readonly entries: Int32Array;
}

/** `raised` has the heights of the unit simplex, which is stretched until it holds the support. */
export function toSlot(
  support: Support,
  heights: readonly number[],
  raised: readonly number[],
): Slot {
  const n = raised.length - 1;
  const degree = support.reduce((most, point) => Math.max(most, degreeOf(point)), 1);
  const corners = raised.map((_, corner) =>
    Array.from({ length: n }, (_, j) => (j + 1 === corner ? degree : 0)),
  );
  const points = [...corners, ...support];
  const starts = new Int32Array(points.length + 1);
  const entries: number[] = [];
  points.forEach((point, p) => {
    for (let j = 0; j < n; j++) if (point[j] !== 0) entries.push(j, point[j]);
    starts[p + 1] = entries.length;
  });
  const all = Float64Array.from([...raised.map((height) => degree * height), ...heights]);
  return { degree, points, heights: all, starts, entries: Int32Array.from(entries) };
}

/** Finds the wall that a cell meets next. It holds the scratch space for that. */
export class WallFinder {
  /** The point that ties at the wall, and its slot. */
  slot = 0;
  point = 0;
  /** With the support of the stage at level τ, the normal times the volume is base + τ·drift. */
  private readonly base: Float64Array;
  private readonly drift: Float64Array;
  private readonly values: Float64Array;
  private readonly rates: Float64Array;

  constructor(
    private readonly slots: readonly Slot[],
    private readonly simplices: readonly Slot[],
  ) {
    const most = slots.reduce((size, slot) => Math.max(size, slot.points.length), 0);
    this.base = new Float64Array(slots.length);
    this.drift = new Float64Array(slots.length);
    this.values = new Float64Array(most);
    this.rates = new Float64Array(most);
  }

  /** Slots whose stage is yet to come are unit simplices. */
  slotAt(k: number, stage: number): Slot {
    return k > stage ? this.simplices[k] : this.slots[k];
  }

  /** False if the cell stays as it is, however far the support sinks. */
  find({ ends, adjugate, volume }: Cell, stage: number): boolean {
    const { slots, base, drift, values, rates } = this;
    const n = slots.length;
    const tilt = Number(ends[2 * stage] > n) - Number(ends[2 * stage + 1] > n);
    for (let j = 0; j < n; j++) {
      base[j] = 0;
      drift[j] = tilt * adjugate[stage * n + j];
    }
    for (let k = 0; k < n; k++) {
      const { heights } = this.slotAt(k, stage);
      const rise = heights[ends[2 * k]] - heights[ends[2 * k + 1]];
      for (let j = 0; j < n; j++) base[j] += rise * adjugate[k * n + j];
    }
    let highest = Number.NEGATIVE_INFINITY;
    // While the normal stands still, only the sinking points can come to tie.
    for (let k = tilt ? 0 : stage; k < (tilt ? n : stage + 1); k++) {
      const { heights, starts, entries } = this.slotAt(k, stage);
      const first = k < stage ? n + 1 : 0;
      const end = heights.length;
      for (let p = first; p < end; p++) {
        let value = volume * heights[p];
        let rate = k === stage && p > n ? volume : 0;
        for (let at = starts[p]; at < starts[p + 1]; at += 2) {
          value += entries[at + 1] * base[entries[at]];
          rate += entries[at + 1] * drift[entries[at]];
        }
        values[p] = value;
        rates[p] = rate;
      }
      const least = values[ends[2 * k]];
      const leastRate = rates[ends[2 * k]];
      for (let p = first; p < end; p++) {
        // Rates are whole numbers, so this test is exact.
        const closing = rates[p] - leastRate;
        if (closing <= 0 || least - values[p] <= highest * closing) continue;
        highest = (least - values[p]) / closing;
        this.slot = k;
        this.point = p;
      }
    }
    return highest > Number.NEGATIVE_INFINITY;
  }
}

/**
 * Takes a cell through a wall, and returns the cells beyond it. Seen along the other edges, the
 * ends of edge k and the new point lie on a line. A point between the ends splits the cell. One
 * outside them merges it with a neighbour, and only one of the two goes on.
 */
export function crossWall(cell: Cell, k: number, points: Support, point: number): Cell[] {
  const { ends, volume } = cell;
  const place = volumeWith(cell, k, points[ends[2 * k]], points[point]);
  const cells = place > 0 && place < volume ? [cell, copyCell(cell)] : [cell];
  if (place < volume) reverseEdge(cell, k);
  if ((place < 0 || place > volume) && ends[2 * k] > point) return [];
  for (const next of cells) moveEnd(next, k, points, point);
  return cells;
}
