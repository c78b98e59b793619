import { errorAt, listSome, quote } from "./errors.js";
import type { Column, Table } from "./types.js";

/** A name without regard to letter case, Unicode form, and spaces against underscores. */
export function foldName(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_]+/g, " ")
    .trim();
}

/** The columns that a name may mean: the one spelt so, or else those spelt so in any case. */
export function columnsNamed({ columns }: Table, name: string): Column[] {
  const exact = columns.filter((column) => column.name === name);
  if (exact.length > 0) return exact;
  const given = (column: Column) => column.name.replace(/ \(column \d+\)$/, "");
  const folded = columns.filter((column) => foldName(column.name) === foldName(name));
  if (folded.length > 0) return folded;
  return columns.filter((column) => foldName(given(column)) === foldName(name));
}

/** The column of that name, or of that number from 1. `option` is what asked for it. */
export function findColumn(table: Table, wanted: string | number, option?: string): Column {
  const named = typeof wanted === "string" ? columnsNamed(table, wanted) : [];
  if (named.length > 1) {
    const message = `${named.length} columns could be ${quote(wanted)}: ${listColumns(named)}. Spell it exactly, or give its number.`;
    throw errorAt(table, "ambiguous-file", message, { option });
  }
  const numbered = /^\d+$/.test(String(wanted)) ? table.columns[Number(wanted) - 1] : undefined;
  const column = named[0] ?? numbered;
  if (column) return column;
  const asker = option ? ` for \`${option}\`` : "";
  const message = `there is no column ${quote(wanted)}${asker}. The columns are ${listColumns(table.columns)}.`;
  throw errorAt(table, "unknown-name", [message, ...table.notes].join("\n"), { option });
}

export function listColumns(columns: readonly Column[]): string {
  return listSome(
    columns.map(({ name }) => quote(name)),
    30,
  );
}
