import { count, errorAt, listLines } from "../errors.js";
import type { Table } from "../types.js";
import { choosePredictors, chooseTarget } from "./choose.js";
import {
  completeRows,
  describeIndicators,
  fillMatrix,
  namesOf,
  readLevels,
  type Values,
} from "./design.js";
import { findGroupColumns, readGroups } from "./groups.js";
import { LabelReader } from "./labels.js";
import { readNumbers } from "./numbers.js";
import { findKnownColumns, readKnownPairs } from "./pairs.js";
import { refuseTotals } from "./totals.js";
import type { Problem, ProblemOptions } from "./types.js";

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
  const { chosen, indicators, unused } = choosePredictors(table, options, target, taken);

  const values = chosen.map((column) =>
    indicators.includes(column)
      ? readLevels(table, column, new LabelReader(options.labels))
      : readNumbers(table, column, notes),
  );
  const responses = readNumbers(responseTable, target, notes);
  refuseTotals(table, values);
  refuseTotals(responseTable, [responses]);
  const keep = shuffle === "partial" ? keepWholeLines : keepEachSide;
  const kept = { table, ...keep({ table, values, responseTable, responses }, notes) };
  const { rowIndex, responseIndex } = kept;
  if (responseIndex.length === 0 || rowIndex.length === 0) {
    const [source, what] = responses.every(Number.isNaN)
      ? [responseTable, "a response"]
      : [table, "a value in every column that is used"];
    throw errorAt(source, "empty-file", `no rows have ${what}.`);
  }

  const firstIndicator = chosen.find((column) => indicators.includes(column));
  const predictors = chosen.map((column, j) => {
    const labels = values[j];
    if (!Array.isArray(labels)) return { column: column.name };
    const hasBaseline = intercept || column !== firstIndicator;
    return describeIndicators(table, column, labels, { rows: rowIndex, hasBaseline });
  });
  return {
    X: fillMatrix(predictors, values, rowIndex),
    y: new Float64Array(responseIndex.length).map((_, i) => responses[responseIndex[i]]),
    options: {
      columnNames: namesOf(predictors),
      intercept,
      shuffle,
      ...readGroups(groupColumns, kept, options, notes),
      ...readKnownPairs(knownColumns, kept, options, notes),
    },
    target: target.name,
    predictors,
    unused,
    notes,
    responseTable,
    ...kept,
  };
}

interface Sides {
  readonly table: Table;
  readonly values: readonly Values[];
  readonly responseTable: Table;
  readonly responses: Float64Array;
}

function keepEachSide({ table, values, responseTable, responses }: Sides, notes: string[]) {
  const rows = completeRows(table, values);
  const answers = completeRows(responseTable, [responses]);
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

function keepWholeLines({ table, values, responseTable, responses }: Sides, notes: string[]) {
  if (table.rows !== responseTable.rows) {
    const message = `${count(responseTable.rows, "response")} for the ${count(table.rows, "row")} of ${table.name}. A partial shuffle pairs them by position, so the counts must be equal: write NA for a missing one.`;
    throw errorAt(responseTable, "malformed-file", message, { option: "shuffle" });
  }
  const { kept, droppedLines } = completeRows(table, [...values, responses]);
  if (droppedLines.length > 0) {
    notes.push(
      `${table.name}: left out ${count(droppedLines.length, "row")} with a missing cell, both predictors and response (${listLines(table, droppedLines)}), since a partial shuffle pairs them by position.`,
    );
  }
  return { rowIndex: kept, responseIndex: kept };
}
