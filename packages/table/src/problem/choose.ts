import { errorAt, quote } from "../errors.js";
import { findColumn, foldName, listColumns } from "../names.js";
import type { Column, Table } from "../types.js";
import { findKind } from "./kinds.js";
import type { ColumnChoice, ProblemOptions, UnusedColumn } from "./types.js";

/** The responses: the column that was named, or the only column of numbers in their own table. */
export function chooseTarget(table: Table, options: ProblemOptions, taken: Column[]): Column {
  const { target, responses } = options;
  const source = responses ?? table;
  if (target !== undefined) return findColumn(source, target, "target");
  const free = source.columns.filter((column) => !taken.includes(column));
  const numbers = free.length > 1 ? free.filter((c) => findKind(source, c) === "number") : free;
  if (responses && numbers.length === 1) return numbers[0];
  const message = `which column holds the responses? Give \`target\` one of ${listColumns(free)}.`;
  throw errorAt(source, "invalid-option", message, { option: "target" });
}

/** The columns of X, those of them that become indicators, and the rest. `taken` have other parts. */
export function choosePredictors(
  table: Table,
  options: ProblemOptions,
  target: Column,
  taken: Column[],
): { chosen: Column[]; indicators: Column[]; unused: UnusedColumn[] } {
  const find = (choices: readonly ColumnChoice[] | undefined, option: string) =>
    choices?.map((choice) => findColumn(table, choice, option)) ?? [];
  const indicators = find(options.indicators, "indicators");
  const ignored = find(options.ignore, "ignore");
  const asked = new Set([...find(options.columns, "columns"), ...indicators]);
  for (const column of asked) {
    if (column !== target && !ignored.includes(column)) continue;
    const other = column === target ? "the `target`" : "in `ignore`";
    throw errorAt(table, "invalid-option", `it is a predictor and also ${other}.`, {
      column: column.name,
    });
  }

  const whyUnused = (column: Column): UnusedColumn["reason"] | undefined => {
    if (ignored.includes(column)) return "ignored";
    if (options.columns) return "not chosen";
    if (target.named && foldName(column.name) === foldName(target.name) && options.responses) {
      return "response";
    }
    const kind = findKind(table, column);
    return kind === "number" ? undefined : kind;
  };
  const unused: UnusedColumn[] = [];
  const found = table.columns.filter((column) => {
    if (asked.has(column)) return true;
    if (column === target || taken.includes(column)) return false;
    const reason = whyUnused(column);
    if (reason) unused.push({ name: column.name, reason });
    return !reason;
  });
  if (found.length === 0) {
    const left = unused.map(({ name, reason }) => `${quote(name)} (${reason})`).join(", ");
    const advice =
      left && ` Left out: ${left}. Name columns to fit in \`columns\` or \`indicators\`.`;
    throw errorAt(table, "invalid-option", `there is no column of predictors.${advice}`);
  }
  return { chosen: options.columns ? [...asked] : found, indicators, unused };
}
