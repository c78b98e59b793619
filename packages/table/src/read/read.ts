import { TableError } from "../errors.js";
import { readDelimited } from "../formats/delimited.js";
import { jsonKind, readJson, readJsonLines } from "../formats/json.js";
import { readNpy } from "../formats/npy.js";
import { checkLimit } from "../limits.js";
import type { ReadOptions, Source, Table } from "../types.js";
import { CHUNK_BYTES, chunksOf, concat, gather, peek } from "./bytes.js";
import type { Context } from "./context.js";
import { decode } from "./decode.js";
import { wholeLines } from "./lines.js";

/** The first bytes of files that hold tables but are not read, with what to do about them. */
const FOREIGN: [start: string, advice: string][] = [
  ["\xd0\xcf\x11\xe0", "an old .xls workbook, or one with a password. Save it as .xlsx or CSV"],
  ["\x1f\x8b", "compressed with gzip. Unpack it first"],
  ["PAR1\x15", "a Parquet file. Export it as CSV"],
  ["SQLite format", "a SQLite database. Export a table as CSV"],
  ["MATLAB 5.0 MAT", "a MATLAB file. Export it as CSV"],
  ["\x89HDF", "an HDF5 file. Export it as CSV"],
  ["%PDF", "a PDF document. Export its table as CSV"],
  ["\xff\xfe\0\0", "UTF-32 text. Save it as UTF-8"],
  ["\0\0\xfe\xff", "UTF-32 text. Save it as UTF-8"],
];
/** Random bytes are one tenth control characters; text has next to none. */
const MOST_CONTROL_SHARE = 0.04;

/**
 * Reads CSV, TSV, whitespace-separated text, JSON, JSON Lines, xlsx or NumPy's .npy. The format
 * is told from the content, not from the name. Text is decoded and parsed as it arrives.
 *
 * @throws TableError if the file is malformed or can be read in two ways.
 * @throws LimitError if it is past one of the {@link LIMITS}.
 * @example
 * const table = await readTable(new TextEncoder().encode("dose;effect\n1,5;3,25\n"));
 */
export async function readTable(source: Source, options: ReadOptions = {}): Promise<Table> {
  const name = options.name ?? (source as File | undefined)?.name ?? "input";
  checkOptions(options);
  checkLimit("fileBytes", options.size ?? 0, name);
  const chunks = chunksOf(source, name);
  try {
    const table = await readAnyFormat(chunks, { name, options, notes: [] });
    if (table.rows === 0 || table.columns.length === 0) {
      const message = `${name}: the file is empty, or has no rows of data.`;
      throw new TableError("empty-file", message, { file: name });
    }
    return { ...table, decimal: options.decimal, missing: options.missing };
  } finally {
    await chunks.return(undefined);
  }
}

async function readAnyFormat(chunks: AsyncGenerator<Uint8Array>, context: Context) {
  const { name, options, notes } = context;
  const [first, bytes] = await peek(chunks, CHUNK_BYTES);
  const head = concat(first);
  const start = String.fromCharCode(...head.subarray(0, 16));
  const unsupported = (what: string) =>
    new TableError("unsupported-format", `${name}: this is ${what}.`, { file: name });

  if (start.startsWith("PK\x03\x04")) {
    checkLimit("documentBytes", options.size ?? 0, name);
    const { readXlsx } = await import("../formats/xlsx.js");
    return readXlsx(concat(await gather(bytes, "documentBytes", name)), context);
  }
  if (options.sheet !== undefined) notes.push(`${name}: not a workbook, so \`sheet\` is unused.`);
  if (start.startsWith("\x93NUMPY")) {
    return readNpy(concat(await gather(bytes, "fileBytes", name)), context);
  }
  const foreign = FOREIGN.find(([magic]) => start.startsWith(magic));
  if (foreign) throw unsupported(foreign[1]);

  const [opening, text] = await peek(decode(bytes, head, context), CHUNK_BYTES);
  const sample = opening.join("");
  if (isBinary(sample)) throw unsupported("not text, an xlsx workbook or a .npy array");
  if (/^\s*<(?:\?xml|!doctype|html|table)/i.test(sample)) {
    throw unsupported("an HTML or XML document. Save its table as CSV or .xlsx");
  }
  const kind = options.delimiter === undefined ? jsonKind(sample) : undefined;
  if (kind === "json") {
    checkLimit("documentBytes", options.size ?? 0, name);
    return readJson((await gather(text, "documentBytes", name)).join(""), context);
  }
  return (kind === "jsonl" ? readJsonLines : readDelimited)(wholeLines(text, context), context);
}

function isBinary(text: string): boolean {
  // Fixed-width exports pad text with NUL, so that alone counts only when it is most of the file.
  const share = (pattern: RegExp) => (text.match(pattern)?.length ?? 0) / text.length;
  return share(/[^\0\t\n\P{Cc}]/gu) > MOST_CONTROL_SHARE || share(/\0/g) > 0.5;
}

function checkOptions({ delimiter, decimal, skip }: ReadOptions): void {
  const refuse = (option: string, rule: string) => {
    throw new TableError("invalid-option", `\`${option}\` must be ${rule}.`, { option });
  };
  if (delimiter !== undefined && !/^[^"\r\n]$/.test(delimiter)) {
    refuse("delimiter", "one character other than a quote or a line end");
  }
  if (decimal !== undefined && decimal !== "." && decimal !== ",") refuse("decimal", '"." or ","');
  if (skip !== undefined && !(Number.isInteger(skip) && skip >= 0)) {
    refuse("skip", "a whole number, 0 or more");
  }
}
