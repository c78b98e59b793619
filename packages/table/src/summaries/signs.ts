// What the look of a row says, apart from its arithmetic.
import { BLOCK_SIZE, columnCells } from "../cells.js";
import { findKind } from "../columns/kinds.js";
import type { Cell, Column, Table } from "../types.js";
import { Series } from "./series.js";

/** A summary shows in a few columns as well as in all, so a long table is read only in part. */
const MOST_VALUES = 1_000_000;
const MOST_SERIES = 8;
const LEAST_SERIES = 2;
const MOST_LABEL_COLUMNS = 3;
const MOST_COLUMNS_SEEN = 40;
/** Labels with more kinds than this are names of single rows. */
const MOST_LABELS = 100_000;

const TOTALS =
  "(?:grand |sub-? ?|sous-)?tot(?:als?|ale|aal)|sum|summ[ae]|somm[ae]|suma|(?:gesamt|zwischen)(?:summe|ergebnis)|gesamt|合計|合计|小計|小计|総計|总计|합계|итого|всего";
/** Labels that say by themselves, under a table, that the row is no observation. */
const SUMMARY = new RegExp(`^(?:${TOTALS}|mean|average):?$`, "i");
const TOTAL_IN_LABEL = new RegExp(`(?:^|[ :(])(?:${TOTALS})(?:$|[ :)])`, "i");
/** Labels that could also be a name or a category, such as Max, SD or N. */
const STATISTIC_IN_LABEL =
  /(?:^|[ :(])(?:mean|average|avg|median|count|n|min(?:imum)?|max(?:imum)?|s\.?d|std?\.? ?dev|std|sem?|var(?:iance)?|(?:25|50|75)%)(?:$|[ .:)])/i;

/** Bits of {@link Signs.looks}. */
export const LOOK = {
  /** Its label is rare or missing, or it has a word among the numbers. */
  odd: 1,
  namesStatistic: 2,
  namesTotal: 4,
  /** Its label is nothing but a word such as Total or Mean. */
  isTitled: 8,
} as const;

export interface Signs {
  readonly series: Series[];
  /** For each row, the bits of {@link LOOK} that apply; 0 for a row like any other. */
  readonly looks: Uint8Array;
  /** The first column whose labels repeat, as those of groups do. */
  readonly groups?: readonly Cell[];
  /** How many rows at each end were looked at. */
  readonly ends: number;
}

/** With `endBlocks`, labels are read only in that many blocks of cells at each end of the table. */
export function readSigns(table: Table, endBlocks?: number): Signs {
  const { columns, rows } = table;
  // The responses are often last.
  const seen = [...new Set([...columns.slice(-1), ...columns.slice(0, MOST_COLUMNS_SEEN)])];
  const kinds = new Map(seen.map((column) => [column, findKind(table, column)]));
  const affordable = Math.min(MOST_SERIES, Math.max(LEAST_SERIES, MOST_VALUES / rows));
  const numbers = seen.filter((column) => kinds.get(column) === "number").slice(0, affordable);
  const series = numbers.map((column) => new Series(table, column));
  const looks = new Uint8Array(rows);
  for (const [j, { wordRows }] of series.entries()) {
    const cells = wordRows.length > 0 ? columnCells(numbers[j]) : [];
    // A column of TRUE and FALSE is all words.
    if (wordRows.length > rows / 2) continue;
    for (const row of wordRows) looks[row] |= LOOK.odd | lookOf(cells[row]);
  }
  const isLabels = (column: Column) => /text|date|identifier/.test(kinds.get(column) ?? "");
  const labelColumns = columns.filter(isLabels).slice(0, MOST_LABEL_COLUMNS);
  if (endBlocks === undefined) {
    const repeating = labelColumns.map(columnCells).filter((cells) => markLabels(cells, looks));
    return { series, looks, groups: repeating[0], ends: rows };
  }
  for (const { blocks, ...column } of labelColumns) {
    const head = columnCells({ ...column, blocks: blocks.slice(0, endBlocks) });
    const tail = columnCells({ ...column, blocks: blocks.slice(-endBlocks) });
    markLabels(head, looks);
    markLabels(tail, looks.subarray(rows - tail.length));
  }
  return { series, looks, ends: endBlocks * BLOCK_SIZE };
}

function lookOf(cell: Cell): number {
  if (typeof cell === "number" || !/[\p{L}%]/u.test(cell)) return 0;
  if (SUMMARY.test(cell)) {
    return LOOK.isTitled | (TOTAL_IN_LABEL.test(cell) ? LOOK.namesTotal : LOOK.namesStatistic);
  }
  if (TOTAL_IN_LABEL.test(cell)) return LOOK.namesTotal;
  return STATISTIC_IN_LABEL.test(cell) ? LOOK.namesStatistic : 0;
}

/** Marks the rows whose label stands out, and says whether the labels repeat. */
function markLabels(cells: readonly Cell[], looks: Uint8Array): boolean {
  let classes = cells;
  let counts = countOf(cells, Math.min(MOST_LABELS, cells.length / 2));
  const repeats = counts !== undefined;
  if (!counts) {
    // Names of single rows can still differ in form: "S17" and "2024-01-31" from "Mean" and "".
    classes = cells.map((cell) => (cell === "" ? 0 : /\d/.test(String(cell)) ? 1 : 2));
    counts = countOf(classes, 3) ?? new Map();
  }
  let passed = 0;
  const sizes = [...counts.values()].sort((a, b) => a - b);
  const typical = sizes.find((size) => {
    passed += size;
    return passed >= cells.length / 2;
  });
  const classLooks = new Map<Cell, number>();
  for (const [key, size] of counts) {
    classLooks.set(key, (2 * size < (typical ?? 0) ? LOOK.odd : 0) | lookOf(key));
  }
  for (const [row, key] of classes.entries()) {
    looks[row] |= (classLooks.get(key) ?? 0) | (repeats ? 0 : lookOf(cells[row]));
  }
  return repeats;
}

/** How often each cell occurs, unless there are more than `most` different ones. */
function countOf(cells: readonly Cell[], most: number): Map<Cell, number> | undefined {
  const counts = new Map<Cell, number>();
  for (const cell of cells) {
    if (counts.set(cell, (counts.get(cell) ?? 0) + 1).size > most) return undefined;
  }
  return counts;
}
