import Papa from "papaparse";
import { countLineEnds } from "../read/lines.js";

/** The delimiter that stands for any run of spaces and tabs. */
export const WHITESPACE = " ";
/** A delimiter that text never holds, so that each line is one cell. */
export const NO_DELIMITER = "\u001d\u001d";

export interface Split {
  readonly rows: string[][];
  /** The lines of a last row whose quote is still open. */
  readonly rest: string;
  /** The index of the first row with a misplaced quote, if there is one. */
  readonly badRow?: number;
}

/** Cuts whole lines into rows of cells. */
export function splitRows(lines: string, delimiter: string): Split {
  let text = lines;
  if (delimiter === WHITESPACE) {
    // Text copied from a page has no-break spaces; between digits they group thousands.
    text = text.replace(/(?<!\d)\u00a0|\u00a0(?!\d{3})/g, " ");
    text = text.replace(/"[^"]*"|[ \t]{2,}|\t/g, (run) => (run[0] === '"' ? run : " "));
    text = text.replace(/^ | $/gm, "");
  } else if (text.includes(' "')) {
    // The parser sees a quote only at the very start of a cell.
    text = text.replace(/( *)"[^"]*"/g, (quoted, space: string, at: number) =>
      space && text[at - 1] === delimiter ? quoted.trimStart() : quoted,
    );
  }
  const rows: string[][] = [];
  const errors: Papa.ParseError[] = [];
  // Rows that the parser can still reach outlive their use, and the collector then copies them all.
  const chunk = (result: Papa.ParseResult<string[]>) => {
    for (const row of result.data.splice(0)) rows.push(row);
    for (const error of result.errors) errors.push(error);
  };
  const config = { delimiter, newline: "\n" as const, chunk };
  Papa.parse(text, config);
  // The last row is the empty text after the last line end, or else the one whose quote is open.
  rows.pop();
  const badRow = errors.find(({ code }) => code !== "MissingQuotes")?.row;
  if (errors.length === 0) return { rows: rows.splice(0), rest: "" };
  const whole = rows.reduce((total, row) => total + 1 + countLineEnds(row.join("")), 0);
  return { rows, rest: text.split("\n").slice(whole).join("\n"), badRow };
}
