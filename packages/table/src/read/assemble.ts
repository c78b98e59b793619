import { everyCell } from "../cells.js";
import type { Cell, Column } from "../types.js";

/** Names the columns, each differently, and drops those with neither a name nor a value. */
export function assembleColumns(
  names: readonly Cell[] | undefined,
  contents: readonly Omit<Column, "name" | "named">[],
): Column[] {
  const all = contents.map((content, j) => ({ given: tidy(names?.[j] ?? ""), ...content }));
  const filled = all.map(
    (column) => column.given !== "" || !everyCell(column, (cell) => cell === ""),
  );
  // In a lone row without names, an empty cell between others is a missing value with a place.
  const isLoneRow = !names && all.length > 0 && everyCell(all[0], (_, row) => row === 0);
  const kept = isLoneRow
    ? all.slice(filled.indexOf(true), filled.lastIndexOf(true) + 1)
    : all.filter((_, j) => filled[j]);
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
