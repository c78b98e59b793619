import { everyCell } from "../cells.js";
import { errorAt, quote } from "../errors.js";
import { type DecimalMark, parseWritten } from "../notation.js";
import type { Column, Table } from "../types.js";

/** Cells that settle a column's decimal mark. A later one that disagrees is a bad cell. */
const ENOUGH_VOTES = 50;

interface Evidence {
  /** The mark under which more cells can be read, if there is one. */
  readonly mark?: DecimalMark;
  /** The first cell that means one number under "." and another under ",". */
  readonly doubtful?: { cell: string; row: number };
  /** Whether there are cells like 987, which beside 1.234 suggest that the point groups thousands. */
  readonly hasWholeNumbers: boolean;
}

/**
 * The decimal mark of a column. 1.5 and 1.234,5 show it, and 1.234 does not; a column that shows
 * nothing follows the other columns.
 */
export function findDecimalMark(table: Table, column: Column): DecimalMark {
  if (table.decimal) return table.decimal;
  const { mark, doubtful, hasWholeNumbers } = weigh(table, column);
  if (mark || !doubtful) return mark ?? ".";
  const others = table.columns.filter((other) => other !== column);
  const marks = new Set(others.flatMap((other) => weigh(table, other).mark ?? []));
  if (marks.size === 1) return [...marks][0];

  const { cell, row } = doubtful;
  const suggestsThousands = table.delimiter === ";" || (hasWholeNumbers && table.delimiter !== ",");
  if (cell.includes(".") && !marks.has(",") && !suggestsThousands) return ".";
  const [point, comma] = ([".", ","] as const).map((each) => parseWritten(cell, each)?.value);
  const message = `${quote(cell)} is ${point} with a decimal point and ${comma} with a decimal comma, and nothing in the file shows which. Set \`decimal\` to "." or ",".`;
  const place = { line: table.lines[row], column: column.name, option: "decimal" };
  throw errorAt(table, "ambiguous-file", message, place);
}

function weigh({ format }: Table, column: Column): Evidence {
  let lead = 0;
  let votes = 0;
  let doubtful: Evidence["doubtful"];
  let hasWholeNumbers = false;
  everyCell(column, (cell, row) => {
    if (typeof cell === "number") {
      // Only in delimited text was such a cell once written with a point.
      if (format !== "delimited") return true;
      lead++;
      votes++;
    } else if (!cell.includes(".") && !cell.includes(",")) {
      hasWholeNumbers ||= /^-?[1-9]\d{0,2}$/.test(cell);
    } else if (doubtful && /^-?[1-9]\d{0,2}[.,]\d{3}$/.test(cell)) {
      return true;
    } else {
      const point = parseWritten(cell, ".");
      const comma = parseWritten(cell, ",");
      if (point && comma) {
        if (point.value !== comma.value) doubtful ??= { cell, row };
      } else if (point || comma) {
        lead += point ? 1 : -1;
        votes++;
      }
    }
    return votes < ENOUGH_VOTES;
  });
  const mark = lead < 0 ? "," : ".";
  return { mark: votes > 0 ? mark : undefined, doubtful, hasWholeNumbers };
}
