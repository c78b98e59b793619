import { count, errorAt, listLines, quote } from "../errors.js";
import { checkLimit } from "../limits.js";
import type { Table } from "../types.js";
import { choosePredictors, chooseTarget } from "./choose.js";
import { completeRows, type Grid, readGrid, takeRows, toMatrix } from "./grid.js";
import { findGroupColumns, readGroups } from "./groups.js";
import { LabelReader } from "./labels.js";
import { findKnownColumns, readKnownPairs } from "./pairs.js";
import { refuseTotals } from "./totals.js";
import type { Predictor, Problem, ProblemOptions } from "./types.js";

/**
 * Turns named columns into a regression problem. Text, dates and identifiers are left out unless
 * they are asked for. A missing response drops only that response, and a missing predictor only
 * that row of predictors, since the rest of the line belongs to some other row.
 *
 * @throws TableError for an unknown name, a bad cell, or numbers that can be read in two ways.
 * @example
 * const problem = toProblem(await readTable(file), { target: "yield", group: "batch" });
 * const result = fit(problem.X, problem.y, problem.options);
 */
export function toProblem(table: Table, options: ProblemOptions = {}): Problem {
  const { responses: responseTable = table, intercept = true, shuffle = "full" } = options;
  const notes = [...table.notes, ...(options.responses?.notes ?? [])];
  const groupColumns = findGroupColumns(table, options);
  const knownColumns = findKnownColumns(table, options);
  const taken = [...groupColumns, ...knownColumns];
  const target = chooseTarget(table, options, taken);
  if (taken.includes(target)) {
    const message = "the `target` cannot also be the column for `group` or `known`.";
    throw errorAt(responseTable, "invalid-option", message, { column: target.name });
  }
  const { chosen, indicators, unused } = choosePredictors(table, options, target, taken);

  const grid = readGrid(table, chosen, notes, (j) =>
    indicators.includes(chosen[j]) ? new LabelReader(options.labels) : undefined,
  );
  const responses = readGrid(responseTable, [target], notes);
  refuseTotals(grid);
  refuseTotals(responses);
  const keep = shuffle === "partial" ? keepWholeLines : keepEachSide;
  const kept = { table, responseTable, ...keep(grid, responses, notes) };
  const { rowIndex, responseIndex } = kept;
  if (responseIndex.length === 0 || rowIndex.length === 0) {
    const [source, what] = responses.data.every(Number.isNaN)
      ? [responseTable, "a response"]
      : [table, "a value in every column that is used"];
    throw errorAt(source, "empty-file", `no rows have ${what}.`);
  }

  const firstIndicator = grid.labels.findIndex(Boolean);
  const predictors = chosen.map(({ name: column }, j): Predictor => {
    if (!grid.labels[j]) return { column };
    const levels = findLevels(grid, j, column, rowIndex);
    if (!intercept && j === firstIndicator) return { column, levels };
    return { column, levels: levels.slice(1), baseline: levels[0] };
  });
  const columnNames = predictors.flatMap(
    ({ column, levels }) => levels?.map((level) => `${column}=${level}`) ?? column,
  );
  const groups = readGroups(groupColumns, kept, options, notes);
  const pairs = readKnownPairs(knownColumns, { ...kept, ...groups }, options, notes);
  // A dropped row leaves its response behind. The counts hide that when responses are missing too.
  const dropped = table.rows - rowIndex.length;
  const hidden =
    shuffle === "full" && dropped > 0 && responseIndex.length < kept.responseTable.rows;
  const strays = hidden && { strays: dropped + Math.max(0, kept.responseTable.rows - table.rows) };
  return {
    X: toMatrix(grid, predictors, rowIndex),
    y: takeRows(responses, responseIndex),
    options: { columnNames, intercept, shuffle, ...groups, ...pairs, ...strays },
    target: target.name,
    predictors,
    unused,
    notes,
    ...kept,
  };
}

/** The labels that occur in those rows of the grid's column `j`, in alphabetical order. */
function findLevels(
  { table, data, width, labels }: Grid,
  j: number,
  column: string,
  rows: Uint32Array,
) {
  const codes = new Set<number>();
  for (const row of rows) codes.add(data[row * width + j]);
  checkLimit("levels", codes.size, `${table.name}, column ${quote(column)}`);
  if (codes.size < 2) {
    const message = "indicators need two or more different labels.";
    throw errorAt(table, "invalid-option", message, { column, option: "indicators" });
  }
  const levels = labels[j]?.filter((_, code) => codes.has(code)) ?? [];
  return levels.sort(new Intl.Collator("en", { numeric: true }).compare);
}

function keepEachSide(grid: Grid, responses: Grid, notes: string[]) {
  const [table, responseTable] = [grid.table, responses.table];
  const rows = completeRows(grid);
  const answers = completeRows(responses);
  if (rows.droppedLines.length > 0) {
    notes.push(
      `${table.name}: left out ${count(rows.droppedLines.length, "row")} of predictors with a missing cell (${listLines(table, rows.droppedLines)}). No response was dropped for that.`,
    );
  }
  if (answers.droppedLines.length > 0) {
    notes.push(
      `${responseTable.name}: ${count(answers.droppedLines.length, "missing response")} (${listLines(responseTable, answers.droppedLines)}). No row of predictors was dropped for that.`,
    );
  }
  return { rowIndex: rows.kept, responseIndex: answers.kept };
}

function keepWholeLines(grid: Grid, responses: Grid, notes: string[]) {
  const [table, responseTable] = [grid.table, responses.table];
  if (table.rows !== responseTable.rows) {
    const message = `${count(responseTable.rows, "response")} for the ${count(table.rows, "row")} of ${table.name}. A partial shuffle pairs them by position, so the counts must be equal: write NA for a missing one.`;
    throw errorAt(responseTable, "malformed-file", message, { option: "shuffle" });
  }
  const { kept, droppedLines } = completeRows(grid, responses);
  if (droppedLines.length > 0) {
    notes.push(
      `${table.name}: left out ${count(droppedLines.length, "row")} with a missing cell, both predictors and response (${listLines(table, droppedLines)}), since a partial shuffle pairs them by position.`,
    );
  }
  return { rowIndex: kept, responseIndex: kept };
}
