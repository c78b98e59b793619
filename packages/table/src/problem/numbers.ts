import { forEachCell } from "../cells.js";
import { errorAt, quote } from "../errors.js";
import { isMissing, isNumber, PLAIN_NUMBER, parseWritten, SPREADSHEET_ERROR } from "../notation.js";
import type { Cell, Column, Table } from "../types.js";
import { findDecimalMark } from "./decimal.js";

/** Hands `put` each value of a column, NaN for a missing one. Any other cell is refused. */
export function readNumbers(
  table: Table,
  column: Column,
  notes: string[],
  put: (row: number, value: number) => void,
): void {
  const mark = findDecimalMark(table, column);
  const missingValues = table.missing?.flatMap((code) => parseWritten(code, mark)?.value ?? []);
  const refuse = (cell: Cell, row: number, fault: string) =>
    errorAt(table, "bad-cell", `${quote(cell)} ${fault}`, {
      line: table.lines[row],
      column: column.name,
    });
  let currency = "";
  let isPercent: boolean | undefined;

  forEachCell(column, (cell, row) => {
    let value: number;
    let unit = "";
    if (typeof cell === "number") value = cell;
    else if (mark === "." && PLAIN_NUMBER.test(cell)) value = Number(cell);
    else if (isMissing(cell, table.missing)) value = Number.NaN;
    else {
      const written = parseWritten(cell, mark);
      if (!written) throw refuse(cell, row, explain(cell, mark, row === 0 && !column.named));
      ({ value, unit } = written);
    }
    if (missingValues?.includes(value)) value = Number.NaN;
    put(row, value);
    if (Number.isNaN(value)) return;
    if (!Number.isFinite(value)) throw refuse(cell, row, "is infinite, or too large a number.");
    isPercent ??= unit === "%";
    currency ||= unit;
    if (isPercent !== (unit === "%") || (unit && unit !== currency)) {
      throw refuse(cell, row, "is not in the unit of the cells above it.");
    }
  });
  if (isPercent) notes.push(`${table.name}: in ${quote(column.name)}, 100% was read as 1.`);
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
