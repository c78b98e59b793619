import { everyCell, forEachCell } from "../cells.js";
import { isMissing, isNumber, SPREADSHEET_ERROR } from "../notation.js";
import type { Column, Table } from "../types.js";

/** What a column holds. Only `number` is fitted without being asked for. */
export type ColumnKind = "number" | "text" | "date" | "identifier" | "empty";

/** Filled cells from which the kind is told. */
const SAMPLE_CELLS = 1000;
/** With this share of numbers, a column is numbers with bad cells, and not text to leave out. */
const LEAST_NUMBER_SHARE = 0.2;
/** Fewer whole numbers than this may be consecutive by chance. */
const SHORTEST_COUNTER = 6;

const MONTH = "(?:jan|feb|m[aä]r|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*\\.?";
const DATE = new RegExp(
  `^(?:\\d{1,4}([-/.])\\d{1,2}\\1\\d{1,4}(?!\\d)|\\d{4}-(?:\\d\\d|[QW]\\d\\d?)$|\\d{1,2}:\\d\\d|\\d{1,2}\\.?[ -]${MONTH}|${MONTH}[ -]\\d)`,
  "i",
);
/** "12 kg" and "<0.5" were meant as measurements. */
const MEASUREMENT = /^(?:[<>≤≥~] ?-?[\d.,]+|-?\d+(?:[.,]\d+ ?| )[\p{L}°/²³]{1,5})$/u;
const COMPACT_DATE = /^(?:19|20)\d\d(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01])(?:\d{6})?$/;
const DATE_NAME = /\b(?:date|datetime|timestamp|datum|fecha|dob|epoch)\b/;
const TIME_NAME = /\b(?:day|time|when|created|updated|start|end|at|on)\b/;
/** Names that mean an identifier even where values repeat, and those that do only where none does. */
const ID_NAME =
  /^id\b|\b(?:id|uuid|guid|zip|zipcode|postcode|zip code|postal code|phone)$|^unnamed 0$/;
const SERIAL_NAME =
  /^#?$|\b(?:index|idx|key|no|nr|num|number|code|serial|row|rownames?|line|record|obs|case|sample|subject|patient|participant|run)$/;

/** Tells the kind of a column from its cells and its name. */
export function findKind(table: Table, column: Column): ColumnKind {
  const sample: string[] = [];
  everyCell(column, (cell) => {
    if (!isMissing(cell, table.missing)) sample.push(String(cell));
    return sample.length < SAMPLE_CELLS;
  });
  if (sample.length === 0) return "empty";
  const share = (test: (cell: string) => boolean) => sample.filter(test).length / sample.length;
  const name = wordsOf(column.name);

  const holdsRowNames = !column.named && column === table.columns[0] && table.columns[1]?.named;
  if (holdsRowNames) return "identifier";
  if (share((cell) => DATE.test(cell) && !isNumber(cell)) > 0.5) return "date";
  const isWhole = (cell: string) => /^\d+(?:[.,]0+)?$/.test(cell);
  if (ID_NAME.test(name) && share((cell) => isWhole(cell) || !isNumber(cell)) === 1) {
    return "identifier";
  }
  const isNumeric = (cell: string) =>
    isNumber(cell) || MEASUREMENT.test(cell) || SPREADSHEET_ERROR.test(cell);
  if (share(isNumeric) < LEAST_NUMBER_SHARE) return "text";
  if (holdsDates(name, sample)) return "date";
  if (share(isWhole) < 1) return "number";

  const isDistinct = new Set(sample).size === sample.length;
  const hasOneLength = share((cell) => cell.length === sample[0].length) === 1;
  const isCode = hasOneLength && share((cell) => /^0\d{3}|^\d{10}/.test(cell)) > 0;
  const isSerial = isDistinct && ((column.named && SERIAL_NAME.test(name)) || counts(column));
  return isCode || isSerial ? "identifier" : "number";
}

/** "sampleID" and "Sample_id" both give "sample id". */
function wordsOf(name: string): string {
  return name
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}#]+/gu, " ")
    .trim();
}

/** Dates written as numbers: 20240131, a spreadsheet's count of days, or seconds since 1970. */
function holdsDates(name: string, sample: readonly string[]): boolean {
  if (sample.every((cell) => COMPACT_DATE.test(cell))) return true;
  const values = sample.map((cell) => Number(cell.replace(",", ".")));
  if (DATE_NAME.test(name)) return values.every((value) => value >= 10_000);
  const isDayCount = (value: number) => value >= 32_874 && value < 54_789; // 1990 to 2049
  return TIME_NAME.test(name) && values.every((value) => isDayCount(value) || value >= 1e9);
}

/** Whether the cells are consecutive whole numbers, in any order. */
function counts(column: Column): boolean {
  const values: number[] = [];
  forEachCell(column, (cell) => {
    if (!isMissing(cell)) values.push(Number(String(cell).replace(",", ".")));
  });
  const sorted = Float64Array.from(values).sort();
  return sorted.length >= SHORTEST_COUNTER && sorted.every((value, i) => value === sorted[0] + i);
}
