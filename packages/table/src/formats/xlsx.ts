import { AiEmError } from "@ai-em/numeric";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import readWorkbook, { type Sheet } from "read-excel-file/universal";
import { errorAt, listSome, type Origin, quote } from "../errors.js";
import { checkLimit } from "../limits.js";
import { foldName } from "../names.js";
import { isNumber } from "../notation.js";
import { RowCollector } from "../read/collect.js";
import type { Context } from "../read/context.js";
import type { Cell, Table } from "../types.js";

/** A sheet with fewer rows of numbers is a cover or a list of notes. */
const LEAST_TABLE_ROWS = 3;
const ERROR_CELL = /(<(?:\w+:)?c\b[^<>]*\bt=["'])e(?=["'])/g;
const UNCALCULATED_CELL =
  /<((?:\w+:)?)c\b(?![^<>]*\bt="str")[^<>]*?\b(r="\w+")[^<>]*><\1f\b[^<>]*(?:\/>|>[^<]*<\/\1f>)(?:<\1v ?\/>|<\1v><\/\1v>)?<\/\1c>/g;

/** Reads one sheet of a workbook. */
export async function readXlsx(bytes: Uint8Array, context: Context): Promise<Table> {
  const origin = { name: context.name, format: "xlsx" } as const;
  let sheets: Sheet[];
  try {
    sheets = await readWorkbook(repack(bytes, origin));
  } catch (error) {
    if (error instanceof AiEmError) throw error;
    const message = `the workbook is damaged or cut short (${(error as Error).message}). Save it again, or as CSV.`;
    throw errorAt(origin, "malformed-file", message);
  }
  const { sheet, data } = chooseSheet(sheets, origin, context.options.sheet);
  if (sheets.length > 1) context.notes.push(`${origin.name}: read the sheet ${quote(sheet)}.`);
  const collector = new RowCollector(origin, context);
  for (let i = context.options.skip ?? 0; i < data.length; i++) {
    collector.add(data[i].map(toCell), i + 1);
  }
  return collector.finish();
}

/**
 * The workbook's XML alone, uncompressed, once it is known to be within the limits. The parser
 * would give failed and uncalculated formulas as empty cells, so they are turned into text.
 */
function repack(bytes: Uint8Array, origin: Origin): ArrayBuffer {
  const isXml = (path: string) => /\.(?:xml|rels)$/.test(path);
  let size = 0;
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (isXml(name)) size += originalSize;
      return false;
    },
  });
  checkLimit("unzippedBytes", size, origin.name);
  const files = unzipSync(bytes, { filter: ({ name }) => isXml(name) });
  if (!files["xl/workbook.xml"]) {
    const message =
      "this is a zip archive (.ods, .npz or .xlsb, say), but not an xlsx workbook. Save the table as .xlsx, .npy or CSV.";
    throw errorAt(origin, "unsupported-format", message);
  }
  let cells = 0;
  for (const path of Object.keys(files)) {
    const xml = strFromU8(files[path]);
    if (!xml.includes("sheetData")) continue;
    cells += extent(xml);
    checkLimit("cells", cells, origin.name);
    files[path] = strToU8(
      xml
        .replace(ERROR_CELL, "$1str")
        .replace(UNCALCULATED_CELL, '<$1c $2 t="str"><$1v>#UNCALCULATED!</$1v></$1c>'),
    );
  }
  return zipSync(files, { level: 0 }).buffer as ArrayBuffer;
}

/** The cells of the rectangle from A1 to the furthest value, which the parser fills out. */
function extent(xml: string): number {
  let rows = 0;
  let columns = 1;
  for (const [, letters, row, end] of xml.matchAll(/ r=["']([A-Z]*)(\d+)["'][^<>]*?(\/?)>/g)) {
    if (letters && end) continue;
    rows = Math.max(rows, Number(row));
    let column = 0;
    for (const letter of letters) column = 26 * column + letter.charCodeAt(0) - 64;
    columns = Math.max(columns, column);
  }
  return rows * columns;
}

function chooseSheet(sheets: Sheet[], origin: Origin, wanted?: string | number): Sheet {
  const list = (some: Sheet[]) =>
    listSome(
      some.map(({ sheet }) => quote(sheet)),
      20,
    );
  if (wanted !== undefined) {
    const found =
      sheets.find(
        ({ sheet }) => typeof wanted === "string" && foldName(sheet) === foldName(wanted),
      ) ?? sheets[Number(wanted) - 1];
    if (found) return found;
    const message = `there is no sheet ${quote(wanted)}. The sheets are ${list(sheets)}.`;
    throw errorAt(origin, "unknown-name", message, { option: "sheet" });
  }
  const tables = sheets.filter(
    ({ data }) =>
      data.filter((row) => row.some((cell) => isNumber(toCell(cell)))).length >= LEAST_TABLE_ROWS,
  );
  if (tables.length > 1) {
    const message = `${tables.length} sheets hold tables: ${list(tables)}. Choose one with \`sheet\`.`;
    throw errorAt(origin, "ambiguous-file", message, { option: "sheet" });
  }
  return tables[0] ?? sheets.find(({ data }) => data.length > 0) ?? { sheet: "", data: [] };
}

function toCell(value: unknown): Cell {
  if (typeof value === "number") return value;
  if (!(value instanceof Date)) return String(value ?? "").trim();
  return value.toJSON()?.replace(/(?:T00:00:00)?\.000Z$|Z$/, "") ?? "#NUM!";
}
