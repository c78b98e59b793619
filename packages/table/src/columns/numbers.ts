import { columnCells, forEachCell } from "../cells.js";
import { errorAt, quote } from "../errors.js";
import {
  type DecimalMark,
  isMissing,
  isNumber,
  PLAIN_NUMBER,
  parseDuration,
  parseTruth,
  parseWritten,
  SECONDS,
  SIXTIETHS,
  SPREADSHEET_ERROR,
} from "../notation.js";
import type { Cell, Column, Table } from "../types.js";

/** The units that set the size of a number, unlike a currency, and how each is read. */
const SCALES = new Map([
  ["%", "100% was read as 1"],
  [SECONDS, "durations were read in seconds"],
  [SIXTIETHS, "durations were read in the unit of their last part, so 1:30 is 90"],
]);

/** Whether cells in these units can share a column. A currency need not be on every cell. */
function agree(unit: string, other: string): boolean {
  if (unit === other || (unit.includes(":") && other.includes(":"))) return true;
  return !(unit && other) && !SCALES.has(unit || other);
}

/**
 * Hands `put` each value of a column, NaN for a missing one, and returns the column's unit. Any
 * other cell is refused.
 */
export function readNumbers(
  table: Table,
  column: Column,
  mark: DecimalMark,
  notes: string[],
  put: (row: number, value: number) => void,
): string {
  const missingValues = table.missing?.flatMap((code) => parseWritten(code, mark)?.value ?? []);
  const refuse = (cell: Cell, row: number, fault: string) =>
    errorAt(table, "bad-cell", `${quote(cell)} ${fault}`, {
      line: table.lines[row],
      column: column.name,
    });
  const numberUnit = unitOfNumberCells(table, column);
  let columnUnit: string | undefined;
  let hasTruths = false;

  forEachCell(column, (cell, row) => {
    let value: number;
    let unit = "";
    if (typeof cell === "number") {
      value = cell;
      unit = numberUnit;
    } else if (mark === "." && PLAIN_NUMBER.test(cell)) value = Number(cell);
    else if (isMissing(cell, table.missing)) value = Number.NaN;
    else {
      const written = parseWritten(cell, mark) ?? parseDuration(cell) ?? parseTruth(cell);
      if (!written) throw refuse(cell, row, explain(cell, mark, row === 0 && !column.named));
      hasTruths ||= !/\d/.test(cell) && Boolean(parseTruth(cell));
      ({ value, unit } = written);
    }
    if (missingValues?.includes(value)) value = Number.NaN;
    put(row, value);
    if (Number.isNaN(value)) return;
    if (!Number.isFinite(value)) throw refuse(cell, row, "is infinite, or too large a number.");
    if (!agree(unit, columnUnit ?? unit)) {
      throw refuse(cell, row, "is not in the unit of the cells above it.");
    }
    if (!columnUnit || unit === SECONDS) columnUnit = unit;
  });
  const reading = hasTruths ? "TRUE was read as 1 and FALSE as 0" : SCALES.get(columnUnit ?? "");
  if (reading) notes.push(`${table.name}: in ${quote(column.name)}, ${reading}.`);
  return columnUnit ?? "";
}

/**
 * A workbook holds 9.7% as 0.097. Beside a plain 0.18 that is only a format; beside a plain 18,
 * one of the two was typed on the wrong scale.
 */
function unitOfNumberCells(table: Table, column: Column): string {
  const { percentLines } = column;
  if (!percentLines) return "";
  const [plain, percent] = [0, 1].map(() => ({ count: 0, logSum: 0, line: 0 }));
  forEachCell(column, (cell, row) => {
    if (typeof cell !== "number" || cell === 0 || isMissing(cell, table.missing)) return;
    const side = percentLines.has(table.lines[row]) ? percent : plain;
    side.count++;
    side.logSum += Math.log10(Math.abs(cell));
    side.line ||= table.lines[row];
  });
  if (percent.count === 0) return "";
  if (plain.count === 0) return "%";
  if (plain.logSum / plain.count - percent.logSum / percent.count < 1) return "";
  const message = `this cell is a percentage, so a hundredth of what it shows, but the one in row ${plain.line} is not. Give the column one format.`;
  throw errorAt(table, "bad-cell", message, { line: percent.line, column: column.name });
}

/** Refuses new cells that are not in the unit that a model was fitted in. */
export function checkUnit(table: Table, column: Column, unit: string, fitted?: string): void {
  if (!fitted || unit === fitted || (!unit && !SCALES.has(fitted))) return;
  const row = columnCells(column).findIndex((cell) => !isMissing(cell, table.missing));
  if (row < 0) return;
  const message = `the model was fitted to this column in ${quote(fitted)}, and ${quote(columnCells(column)[row])} is not written so. Write the new values in the same way.`;
  throw errorAt(table, "bad-cell", message, { line: table.lines[row], column: column.name });
}

function explain(cell: string, mark: string, mayBeName: boolean): string {
  if (SPREADSHEET_ERROR.test(cell)) {
    return "is a formula that failed or was never calculated. Mend it, or empty the cell.";
  }
  if (/^[+-]?(?:inf|infinity|∞)$/i.test(cell)) return "is infinite.";
  if (isNumber(cell)) {
    return `does not have the decimal mark of its column, which is "${mark}". Mend the cell, or set \`decimal\`.`;
  }
  return mayBeName
    ? "is not a number. If this row holds the names of the columns, say so with `header`."
    : "is not a number. Mend it; or if it means that there is no value, list it in `missing`.";
}
