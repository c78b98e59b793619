export { columnCells } from "./cells.js";
export { TableError, type TableErrorCode, type TablePlace } from "./errors.js";
export { LIMITS } from "./limits.js";
export { toDesign } from "./problem/design.js";
export { type ColumnKind, findKind } from "./problem/kinds.js";
export type { LabelRule } from "./problem/labels.js";
export { toProblem } from "./problem/problem.js";
export type {
  ColumnChoice,
  Design,
  Predictor,
  Problem,
  ProblemOptions,
  UnusedColumn,
} from "./problem/types.js";
export { readTable } from "./read/read.js";
export type { Cell, Column, ReadOptions, Source, Table } from "./types.js";
export { type Matches, type WriteOptions, writeColumns, writeMatched } from "./write.js";
