import { count, errorAt, lineWord, type Origin, quote } from "../errors.js";
import { isNumber, isWord, SPREADSHEET_ERROR } from "../notation.js";
import type { Cell, ReadOptions } from "../types.js";
import {
  commonest,
  filledCount,
  filledWidth,
  hasCommentMark,
  isBlank,
  type Row,
  withoutCommentMark,
} from "./rows.js";

/** Where the table lies among the first rows of a file. */
export interface Layout {
  readonly width: number;
  /** For each column, whether it holds mostly numbers. */
  readonly numeric: readonly boolean[];
  readonly names?: readonly Cell[];
  /** The line of the names. */
  readonly headerLine?: number;
  /** Rows before this line are not data. */
  readonly firstLine: number;
}

/** What stands under a header: "(kg)", "[m/s]", "°C", "%", or a rule of dashes. */
const UNIT =
  /^(?:[([].*[)\]]|[-–—=:+]*|.{0,8}[/%°²³µ\p{Sc}].{0,8}|[kmMGcdhnu]?(?:m|g|s|l|L|Pa|W|Wh|V|A|J|N|Hz|K|C|F|bar|mol|t)|min|h|d|days?|years?|ppm|rpm|psi|dB|in|ft|lbs?|deg|EUR|USD|units?)$/u;

/** Tells titles, the header and units from the data. No row of `rows` is blank. */
export function findLayout(rows: readonly Row[], origin: Origin, options: ReadOptions): Layout {
  const uncommented = rows.filter((row) => !hasCommentMark(row.cells));
  const withNumbers = (some: readonly Row[]) => some.filter((row) => row.cells.some(isNumber));
  const body = [withNumbers(uncommented), withNumbers(rows), rows].find((some) => some.length > 0);
  if (!body) return { width: 0, numeric: [], firstLine: 0 };
  const width = commonest(body.map((row) => row.cells.length));
  const regular = body.filter((row) => row.cells.length >= width);
  const numeric = Array.from({ length: width }, (_, j) => {
    const numbers = regular.filter((row) => isNumber(row.cells[j])).length;
    return numbers > regular.filter((row) => isWord(row.cells[j], options.missing)).length;
  });
  const shape = { width, numeric };
  const headed = ({ cells, line }: Row, firstLine = line + 1): Layout => {
    const names = fitNames(
      cells,
      width,
      regular.filter((row) => row.line >= firstLine),
    );
    if (names) return { ...shape, names, headerLine: line, firstLine };
    const message = `the header has ${count(filledWidth(cells), "name")}, but the rows below it have ${count(width, "cell")}. If it is a title, pass over it with \`skip\` ${line}; otherwise check the \`delimiter\`, and quote the cells that hold it.`;
    throw errorAt(origin, "malformed-file", message, { line, option: "skip" });
  };

  if (options.header === false) return { ...shape, firstLine: 0 };
  if (options.header) return headed(uncommented[0] ?? rows[0]);
  const columns = numeric.flatMap((isNumeric, j) => (isNumeric ? [j] : []));
  if (columns.length === 0) return headed(uncommented[0] ?? rows[0]);

  const shareOf = (row: Row, test: (cell: Cell) => boolean) =>
    columns.filter((j) => test(row.cells[j] ?? "")).length / columns.length;
  const isName = (cell: Cell) =>
    isWord(cell, options.missing) && !SPREADSHEET_ERROR.test(String(cell));
  const solid = regular.find((row) => shareOf(row, isNumber) > 0.5) ?? regular[0];
  const above = rows.filter((row) => row.line < solid.line);
  const wordy = above.filter((row) => {
    const shifted = { ...row, cells: ["", ...row.cells] };
    const candidate = row.cells.length === width - 1 ? shifted : row;
    return shareOf(candidate, isName) >= 0.5 && (!hasCommentMark(row.cells) || isHash(row, width));
  });
  const fitting = wordy.filter(({ cells }) =>
    fitNames(
      cells,
      width,
      body.filter((row) => row.line >= solid.line),
    ),
  );
  const header = chooseHeader(fitting, origin);
  if (header) {
    const isUnits = (row: Row) => row.line > header.line && row.cells.every(isUnit);
    const units = above.find(isUnits);
    const isNext = units && above[above.indexOf(header) + 1] === units;
    // Dashes that the user calls missing values are data.
    const hasUnits = isNext && units.cells.some((cell) => isWord(cell, options.missing));
    return headed(header, (hasUnits ? units : header).line + 1);
  }
  if (isNumberedHeader(solid, regular, origin)) return headed(solid);

  const last = above.at(-1);
  if (last && hasCommentMark(last.cells)) {
    // NumPy writes its header as a comment.
    const names = withoutCommentMark(last.cells);
    if (names.length === width && names.every(isName)) return headed({ ...last, cells: names });
  } else if (last?.line === solid.line - 1 && filledCount(last.cells) > 1) {
    if (!last.cells.some(isNumber) && last.cells.some(isName)) return headed(last);
  }
  const isData = ({ cells }: Row) =>
    !hasCommentMark(cells) &&
    (!cells.some(isName) || (cells.length >= width && cells.some(isNumber)));
  return { ...shape, firstLine: (above.find(isData) ?? solid).line };
}

function isUnit(cell: Cell): boolean {
  return UNIT.test(String(cell)) && !isNumber(cell) && !SPREADSHEET_ERROR.test(String(cell));
}

/** Whether the row is a header whose first name is "#" or starts with "%". */
function isHash({ cells }: Row, width: number): boolean {
  return cells.length === width && width > 1 && /^(?:#$|%)/.test(String(cells[0]));
}

/** One name for each column, if the cells can be that. */
function fitNames(cells: Cell[], width: number, body: readonly Row[]): Cell[] | undefined {
  if (filledWidth(cells) > width) return undefined;
  if (body.every((row) => isBlank(row.cells.slice(cells.length)))) return cells;
  if (cells.length >= width) return cells;
  // R's write.table gives the column of row names no cell in the header.
  const labels = body.map((row) => row.cells[0]);
  const areRowNames =
    new Set(labels).size === labels.length &&
    labels.every((label) => isWord(label) || /^\d+$/.test(String(label)));
  return cells.length === width - 1 && areRowNames ? ["", ...cells] : undefined;
}

/** The fullest row is the header: titles and names of column groups leave cells empty. */
function chooseHeader(rows: readonly Row[], origin: Origin): Row | undefined {
  const most = Math.max(...rows.map((row) => new Set(row.cells.filter(Boolean)).size));
  const fullest = rows.filter((row) => new Set(row.cells.filter(Boolean)).size === most);
  const named = fullest.filter((row, i) => i === 0 || !row.cells.every(isUnit));
  const header = named.at(-1);
  const rival = named.at(-2);
  if (!header || rival?.line !== header.line - 1) return header;
  const word = lineWord(origin);
  const message = `both this ${word} (${quote(header.cells.join(", "))}) and the one above it (${quote(rival.cells.join(", "))}) could be the header. If it is this one, pass over those above with \`skip\` ${rival.line}; otherwise mend or remove it.`;
  throw errorAt(origin, "ambiguous-file", message, { line: header.line, option: "skip" });
}

/** Whether a first row of numbers is a header: 0, 1, 2, as pandas writes. Years leave it open. */
function isNumberedHeader(first: Row, regular: readonly Row[], origin: Origin): boolean {
  const hasRowNames = first.cells[0] === "";
  const labels = first.cells.filter(isNumber).map(String);
  const start = Number(labels[0]);
  if (!labels.every((label, j) => label === String(start + j))) return false;
  const below = regular.filter((row) => row.line > first.line);
  const isWhole = (cell: Cell) => !isNumber(cell) || /^-?\d+$/.test(String(cell));
  const standsOut = below.some((row) => !row.cells.every(isWhole));
  if (start === 0 && (hasRowNames || (standsOut && labels.length > 2))) return true;
  const areYears = start >= 1900 && start <= 2100 && labels.length > 1;
  if (!areYears && !(start === 0 && standsOut)) return false;
  const message = `${quote(first.cells.join(", "))} could be names of columns or data. Say which with \`header\`.`;
  throw errorAt(origin, "ambiguous-file", message, { line: first.line, option: "header" });
}
