import { forEachCell } from "../cells.js";
import { errorAt, quote } from "../errors.js";
import { PLAIN_NUMBER } from "../notation.js";
import type { Column, Table } from "../types.js";

/** Whether labels such as "north" and "North", or "1" and "1.0", are two (`exact`) or one (`loose`). */
export type LabelRule = "exact" | "loose";

/** Reads columns whose labels are compared with each other. Without a rule, near twins are refused. */
export class LabelReader {
  /** The first spelling of each label, by its folded form. */
  private readonly spellings = new Map<string, string>();

  constructor(
    private readonly rule?: LabelRule,
    known: readonly string[] = [],
  ) {
    for (const label of known) this.spellings.set(fold(label), label);
  }

  /** A label for each row; `""` where the cell is empty. */
  read(table: Table, column: Column): string[] {
    const labels: string[] = [];
    const seen = new Map<string | number, string>();
    forEachCell(column, (cell, row) => {
      let label = seen.get(cell);
      if (label === undefined) {
        const text = Number.isNaN(cell) ? "" : String(cell).normalize("NFC").replaceAll("\0", "");
        label = table.missing?.includes(text) ? "" : this.settle(text, table, column, row);
        seen.set(cell, label);
      }
      labels.push(label);
    });
    return labels;
  }

  private settle(label: string, table: Table, column: Column, row: number): string {
    if (this.rule === "exact" || label === "") return label;
    const key = fold(label);
    const first = this.spellings.get(key) ?? label;
    this.spellings.set(key, first);
    if (first === label || this.rule === "loose") return first;
    const message = `${quote(label)} and ${quote(first)} may be one label or two. Set \`labels\` to "loose" for one, or to "exact" for two.`;
    const place = { line: table.lines[row], column: column.name, option: "labels" };
    throw errorAt(table, "ambiguous-file", message, place);
  }
}

function fold(label: string): string {
  const text = label
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/(?<=.)\.$/, "");
  // Longer numbers would be rounded, and so made equal.
  return text.length < 16 && PLAIN_NUMBER.test(text) ? String(Number(text)) : text;
}
