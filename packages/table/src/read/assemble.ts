import { everyCell } from "../cells.js";
import type { Cell, Column } from "../types.js";

/** Names the columns, each differently, and drops those with neither a name nor a value. */
export function assembleColumns(
  names: readonly Cell[] | undefined,
  blocks: readonly Column["blocks"][],
): Column[] {
  const kept = blocks
    .map((cells, j) => ({ given: tidy(names?.[j] ?? ""), blocks: cells }))
    .filter((column) => column.given !== "" || !everyCell(column, (cell) => cell === ""));
  const uses = new Map<string, number>();
  const wanted = kept.map(({ given }, j) => given || `column${j + 1}`);
  for (const name of wanted) uses.set(name, (uses.get(name) ?? 0) + 1);
  return kept.map((column, j) => ({
    name: uses.get(wanted[j]) === 1 ? wanted[j] : `${wanted[j]} (column ${j + 1})`,
    named: column.given !== "",
    blocks: column.blocks,
  }));
}

function tidy(name: Cell): string {
  return String(name)
    .normalize("NFC")
    .replace(/[\s\0]+/g, " ")
    .trim();
}
