import { applyMatrix } from "@ai-em/numeric";
import { gather } from "../core/arrays.js";
import type { Data } from "../core/data.js";
import { compact } from "./labels.js";
import { type Frame, whiten } from "./whiten.js";

/** The chosen rows and responses as whitened data of their own. */
export function select(
  data: Data,
  rows: Int32Array,
  responses: Int32Array,
): { part: Data; frame: Frame } {
  const columns = data.columns.map((column) => gather(column, rows));
  const values = gather(data.values, responses);
  const frame = whiten(columns, values, { intercept: data.hasIntercept });
  const grouping = compact(
    rows.map((i) => data.rows.groupOf?.[i] ?? 0),
    responses.map((i) => data.responses.groupOf?.[i] ?? 0),
  );
  const n = columns.length;
  const triangle = new Float64Array(n * n);
  for (let j = 0; j < n; j++) {
    const column = applyMatrix(
      frame.triangle,
      data.triangle.filter((_, at) => at % n === j),
    );
    for (let i = 0; i < n; i++) triangle[i * n + j] = column[i];
  }
  return {
    part: { ...grouping, columns, values, triangle, hasIntercept: data.hasIntercept },
    frame,
  };
}
