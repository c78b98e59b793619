import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { createRandom, type Random } from "@ai-em/numeric";
import { columnCells, findKind, readTable } from "@ai-em/table";
import { AiEmError, type FitOptions, fit } from "ai-em";
import {
  leastSquares,
  mean,
  middle,
  percent,
  printRows,
  signalError,
  signalVariance,
  times,
} from "./measures.js";

const MOST_ROWS = 2000;
const MOST_COLUMNS = 8;
/** Linked tables that are worth a regression seldom explain less of the variance than this. */
const ORDINARY = 0.3;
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

type Spoil = (y: number[], random: Random) => { y: number[]; options?: FitOptions };

const inGroups =
  (size: (rows: number) => number): Spoil =>
  (y, random) => {
    const each = size(y.length);
    const groups = y.map((_, i) => Math.floor(i / each));
    const batches = times(Math.ceil(y.length / each), (g) =>
      random.shuffle(y.slice(g * each, (g + 1) * each)),
    );
    return { y: batches.flat(), options: { groups } };
  };

/** The rows are in random order, so the first of them may be the ones that take each other's responses. */
const linked =
  (rate: number, known?: FitOptions): Spoil =>
  (y) => {
    const count = Math.round(rate * y.length);
    return {
      y: y.map((value, i) => (i < count ? y[(i + 1) % count] : value)),
      options: { shuffle: "partial", ...known },
    };
  };

const SPOILS: Record<string, Spoil> = {
  "full shuffle": (y, random) => ({ y: random.shuffle([...y]) }),
  "full shuffle, 5% lost": (y, random) => ({
    y: random.shuffle([...y]).slice(0, Math.floor(0.95 * y.length)),
  }),
  "4 groups": inGroups((rows) => Math.ceil(rows / 4)),
  "groups of 8": inGroups(() => 8),
  "linked, none wrong": linked(0),
  "linked, 10% wrong": linked(0.1),
  "linked, 30% wrong": linked(0.3),
  "linked, 30% wrong, rate stated": linked(0.3, { mismatchRate: 0.3 }),
};

/** One fit, against least squares on the rows as they were paired. */
interface Outcome {
  /** R² of that least squares. */
  readonly explained: number;
  readonly identified: boolean;
  readonly reliable: boolean;
  readonly error: number;
  /** The error of plain least squares on a linked table, or of regression on the means of groups. */
  readonly plainError: number | undefined;
  /** The share of the intervals that hold their coefficient. */
  readonly covered: number;
}

/**
 * Regresses each numeric column of each table on 1, 2 and 4 of the others, with the pairing spoilt
 * in each way whose name matches `only`.
 */
export async function measureRealTables(folder: string, only = ""): Promise<void> {
  const names = Object.keys(SPOILS).filter((name) => new RegExp(only).test(name));
  const results = names.map(() => [] as Outcome[]);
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
          names,
        ).entries()) {
          results[k].push(outcome);
          if (outcome.reliable && outcome.error > 0.1)
            console.log(
              `Wrong: ${name}, column ${target} on ${others.slice(0, count)}, ${names[k]}, error ${outcome.error}`,
            );
        }
      }
    }
  }
  printOutcomes(`${tables} real tables`, names, results);
  const ordinary = results.map((fits) => fits.filter(({ explained }) => explained >= ORDINARY));
  printOutcomes(`Those of their regressions with R² of ${ORDINARY} or more`, names, ordinary);
}

/** Errors and coverage are those of the identified fits, which are the ones that claim anything. */
function printOutcomes(title: string, names: string[], results: Outcome[][]): void {
  const rows = names.map((name, k) => {
    const identified = results[k].filter((outcome) => outcome.identified);
    const reliable = results[k].filter((outcome) => outcome.reliable);
    const plain = identified.flatMap(({ plainError }) => plainError ?? []);
    const share = (value: number) =>
      Number.isFinite(value) ? percent(value < 1e-6 ? 0 : value) : "";
    return [
      name,
      share(identified.length / results[k].length),
      share(middle(identified.map(({ error }) => error))),
      share(middle(plain)),
      share(mean(identified.map(({ covered }) => covered))),
      reliable.length,
      reliable.filter(({ error }) => !(error <= 0.1)).length,
    ];
  });
  const header = [
    "pairing",
    "identified",
    "median error",
    "plain fit's",
    "coverage",
    "reliable",
    "reliable and over 10% off",
  ];
  printRows(`${title}: ${results[0].length} fits in each row`, header, rows);
}

function spoilAndFit(X: number[][], paired: number[], names: string[]): Outcome[] {
  if (new Set(paired).size === 1) return [];
  // One seed for all ways, so that leaving some out changes none of the others.
  const seed = random.integer(2 ** 30);
  try {
    const fits = names.map((name) => {
      const { y, options } = SPOILS[name](paired, createRandom(seed));
      return { result: fit(X, y, options), y, groups: options?.groups };
    });
    const truth = leastSquares(X, paired);
    const explained =
      signalVariance(X, truth) /
      signalVariance(
        paired.map((value) => [value]),
        [1],
      );
    return fits.map(({ result, y, groups }) => {
      const plain = result.leastSquares?.coefficients ?? (groups && regressMeans(X, y, groups));
      // An exact relation leaves intervals no wider than rounding.
      const covers = result.confidenceIntervals.map(([low, high], j) => {
        const rounding = 1e-9 * Math.max(...truth.map(Math.abs));
        return Number(low - rounding <= truth[j] && truth[j] <= high + rounding);
      });
      return {
        explained,
        identified: result.identified,
        reliable: result.verdict === "reliable",
        error: signalError(X, result.coefficients, truth),
        plainError: plain && signalError(X, plain, truth),
        covered: mean(covers),
      };
    });
  } catch (error) {
    if (error instanceof AiEmError && error.code === "dependent-columns") return [];
    throw error;
  }
}

/** Least squares with each row replaced by the mean of its group; absent if the groups are too few. */
function regressMeans(
  X: number[][],
  y: number[],
  groups: ArrayLike<unknown>,
): number[] | undefined {
  const members = new Map<unknown, number[][]>();
  for (const [i, row] of X.entries())
    members.set(groups[i], [...(members.get(groups[i]) ?? []), row]);
  if (members.size <= X[0].length + 1) return undefined;
  const centres = new Map(
    [...members].map(([label, rows]) => [
      label,
      X[0].map((_, j) => mean(rows.map((row) => row[j]))),
    ]),
  );
  return leastSquares(
    X.map((row, i) => centres.get(groups[i]) ?? row),
    y,
  );
}
