import { errorAt } from "../errors.js";
import { LIMITS } from "../limits.js";
import { CHUNK_BYTES, peek } from "../read/bytes.js";
import { RowCollector } from "../read/collect.js";
import type { Context } from "../read/context.js";
import { countLineEnds } from "../read/lines.js";
import type { Table } from "../types.js";
import { findDelimiter } from "./delimiter.js";
import { NO_DELIMITER, splitRows } from "./split.js";

/** The first line with which Excel is told the delimiter. */
const DECLARATION = /^"?sep=(.)"?\n/i;
const COMMENT = /^(?:#+|%+|\/\/)(?:\s|$)/;

/** Reads CSV, TSV and whitespace-separated text from pieces that are whole lines. */
export async function readDelimited(
  lines: AsyncGenerator<string>,
  context: Context,
): Promise<Table> {
  const origin = { name: context.name, format: "delimited" } as const;
  const [head, pieces] = await peek(lines, 2 * CHUNK_BYTES);
  const sample = head.join("");
  const declared = DECLARATION.exec(sample);
  const delimiter = context.options.delimiter ?? declared?.[1] ?? findDelimiter(sample, context);

  const collector = new RowCollector(origin, context);
  const firstLine = (context.options.skip ?? 0) + 1;
  let line = firstLine;
  let open = "";
  const quoteError = (what: string) => errorAt(origin, "malformed-file", what, { line });
  for await (const piece of pieces) {
    const text = open + piece;
    const { rows, rest, badRow } = splitRows(text, delimiter);
    const mayHoldLineEnds = text.includes('"');
    for (const row of badRow === undefined ? rows : rows.slice(0, badRow)) {
      const height = mayHoldLineEnds ? 1 + countLineEnds(row.join("")) : 1;
      // Such a quote would take the lines below into the comment, and they would be skipped with it.
      if (height > 1 && COMMENT.test(row[0]))
        throw quoteError("a comment opens a quote and does not close it.");
      for (let j = 0; j < row.length; j++) row[j] = row[j].trim();
      if (!(declared && line === firstLine)) collector.add(row, line);
      line += height;
    }
    if (badRow !== undefined) {
      throw quoteError(
        'a quoted cell does not end at its closing quote. Inside one, write " as "".',
      );
    }
    open = rest;
    if (open.length > LIMITS.lineLength) break;
  }
  if (open) throw quoteError("a quote is opened and never closed.");
  return { ...collector.finish(), delimiter: delimiter === NO_DELIMITER ? undefined : delimiter };
}
