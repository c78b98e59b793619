import { everyCell } from "../cells.js";
import type { Cell, Column } from "../types.js";

/** Names the columns, each differently, and drops those with neither a name nor a value. */
export function assembleColumns(
  names: readonly Cell[] | undefined,
  contents: readonly Omit<Column, "name" | "named">[],
): Column[] {
  const kept = contents
    .map((content, j) => ({ given: tidy(names?.[j] ?? ""), ...content }))
    .filter((column) => column.given !== "" || !everyCell(column, (cell) => cell === ""));
  const uses = new Map<string, number>();
  const wanted = kept.map(({ given }, j) => given || `column${j + 1}`);
  for (const name of wanted) uses.set(name, (uses.get(name) ?? 0) + 1);
  return kept.map(({ given, ...content }, j) => ({
    name: uses.get(wanted[j]) === 1 ? wanted[j] : `${wanted[j]} (column ${j + 1})`,
    named: given !== "",
    ...content,
  }));
}

function tidy(name: Cell): string {
  return String(name)
    .normalize("NFC")
    .replace(/[\s\0]+/g, " ")
    .trim();
}
