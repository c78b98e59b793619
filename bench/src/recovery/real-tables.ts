import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { createRandom } from "@ai-em/numeric";
import { columnCells, findKind, readTable } from "@ai-em/table";
import { AiEmError, type FitOptions, fit } from "ai-em";
import { leastSquares, printRows, signalError, times } from "./measures.js";

const MOST_ROWS = 2000;
const MOST_COLUMNS = 8;
const random = createRandom(1);

/** The complete rows of a file's first numeric columns, in random order; none if it is no table. */
async function readNumbers(file: string): Promise<number[][]> {
  try {
    const table = await readTable(readFileSync(file));
    const columns = table.columns
      .filter((column) => findKind(table, column) === "number")
      .slice(0, MOST_COLUMNS)
      .map((column) => [...columnCells(column)].map((cell) => Number(cell || Number.NaN)));
    const rows =
      columns.length < 2 ? [] : columns[0].map((_, i) => columns.map((column) => column[i]));
    return random.shuffle(rows.filter((row) => row.every(Number.isFinite))).slice(0, MOST_ROWS);
  } catch (error) {
    if (error instanceof AiEmError) return [];
    throw error;
  }
}

type Spoil = (y: number[]) => { y: number[]; options?: FitOptions };

const inGroups =
  (size: (rows: number) => number): Spoil =>
  (y) => {
    const each = size(y.length);
    const groups = y.map((_, i) => Math.floor(i / each));
    const batches = times(Math.ceil(y.length / each), (g) =>
      random.shuffle(y.slice(g * each, (g + 1) * each)),
    );
    return { y: batches.flat(), options: { groups } };
  };

const SPOILS: Record<string, Spoil> = {
  "full shuffle": (y) => ({ y: random.shuffle([...y]) }),
  "full shuffle, 5% lost": (y) => ({
    y: random.shuffle([...y]).slice(0, Math.floor(0.95 * y.length)),
  }),
  "4 groups": inGroups((rows) => Math.ceil(rows / 4)),
  "groups of 8": inGroups(() => 8),
  "partial, 30% shuffled": (y) => {
    const count = Math.round(0.3 * y.length);
    return {
      y: [...random.shuffle(y.slice(0, count)), ...y.slice(count)],
      options: { shuffle: "partial" },
    };
  },
};

/** Regresses each numeric column of each table on 1, 2 and 4 of the others, with the pairing spoilt. */
export async function measureRealTables(folder: string): Promise<void> {
  const results = Object.keys(SPOILS).map(() => [] as { reliable: boolean; error: number }[]);
  const home = resolve(process.env.INIT_CWD ?? ".", folder);
  let tables = 0;
  for (const name of readdirSync(home).filter((file) => /\.(csv|tsv|json)$/.test(file))) {
    const rows = await readNumbers(resolve(home, name));
    if (rows.length < 10) continue;
    tables++;
    for (const target of rows[0].keys()) {
      const others = random.shuffle([...rows[0].keys()].filter((j) => j !== target));
      for (const count of [1, 2, 4].filter((n) => n <= others.length)) {
        const X = rows.map((row) => others.slice(0, count).map((j) => row[j]));
        for (const [k, outcome] of spoilAndFit(
          X,
          rows.map((row) => row[target]),
        ).entries()) {
          results[k].push(outcome);
          if (outcome.reliable && outcome.error > 0.1)
            console.log(
              `Wrong: ${name}, column ${target} on ${others.slice(0, count)}, ${Object.keys(SPOILS)[k]}, error ${outcome.error}`,
            );
        }
      }
    }
  }
  const rows = Object.keys(SPOILS).map((name, k) => {
    const off = results[k].filter(({ error }) => !(error <= 0.1));
    return [
      name,
      results[k].length,
      off.length,
      ...[results[k], off].map((fits) => fits.filter(({ reliable }) => reliable).length),
    ];
  });
  printRows(
    `${tables} real tables`,
    ["pairing", "fits", "over 10% off", "reliable", "reliable and over 10% off"],
    rows,
  );
}

function spoilAndFit(X: number[][], paired: number[]): { reliable: boolean; error: number }[] {
  if (new Set(paired).size === 1) return [];
  try {
    const fits = Object.values(SPOILS).map((spoil) => {
      const { y, options } = spoil(paired);
      return fit(X, y, options);
    });
    const truth = leastSquares(X, paired);
    return fits.map(({ verdict, coefficients }) => ({
      reliable: verdict === "reliable",
      error: signalError(X, coefficients, truth),
    }));
  } catch (error) {
    if (error instanceof AiEmError && error.code === "dependent-columns") return [];
    throw error;
  }
}
