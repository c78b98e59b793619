// Dates as labels: two files seldom spell them alike.
import { errorAt, quote } from "../errors.js";
import type { Column, Table } from "../types.js";

const MONTHS = "jan feb mar|mär apr may|mai jun jul aug sep oct|okt nov dec|dez"
  .split(" ")
  .map((names) => new RegExp(`^(?:${names})`, "i"));
const TIME = /[T, ]+(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([ap]m)?(?:Z| UTC|\+00:?00)?$/i;
const PARTS = /^(\d+|\p{L}+)[-/., ]+(\d+|\p{L}+)[-/., ]+(\d+)$|^(\d{4})(\d\d)(\d\d)$/u;
/** The day from which spreadsheets count, and the counts of 1950 and 2100. */
const DAY_ZERO = Date.UTC(1899, 11, 30);
const DAY_COUNTS = [18_264, 73_051];
const DAY = 86_400_000;

/**
 * For labels that are dates, the spelling that each has among the `earlier` labels. Whether 01/02
 * starts with the day is told by which reading makes more of them agree.
 */
export function matchDates(
  labels: readonly string[],
  earlier: readonly string[],
  table: Table,
  column: Column,
  notes: string[],
): Map<string, string> {
  const known = new Set(earlier);
  const filled = labels.filter((label) => label !== "" && label !== "NA");
  if (known.size === 0 || filled.some((label) => known.has(label))) return new Map();
  known.delete("NA");
  const matchings = readings([...known]).flatMap((theirs) => {
    const spellings = new Map([...theirs].map(([label, time]) => [time, label]));
    return readings(filled).map((ours) =>
      [...ours].flatMap(([label, time]): [string, string][] => {
        const spelling = spellings.get(time);
        return spelling === undefined ? [] : [[label, spelling]];
      }),
    );
  });
  const [best = [], ...others] = matchings.sort((a, b) => b.length - a.length);
  if (best.length === 0) return new Map();
  if (others.some((other) => other.length === best.length && String(other) !== String(best))) {
    const message =
      "these dates match the earlier ones with the day first, and also with the month first. Write them as 2024-01-31 in both places.";
    throw errorAt(table, "ambiguous-file", message, { column: column.name });
  }
  const [ours, theirs] = best[0].map(quote);
  notes.push(
    `${table.name}: in ${quote(column.name)}, dates were matched by their meaning, such as ${ours} with ${theirs}.`,
  );
  return new Map(best);
}

/** The labels' times with the day first and with the month first, where all are then dates. */
function readings(labels: readonly string[]): Map<string, number>[] {
  return (["day", "month"] as const).flatMap((first) => {
    const times = new Map<string, number>();
    for (const label of labels) {
      const time = parseDate(label, first);
      if (Number.isNaN(time)) return [];
      times.set(label, time);
    }
    return [times];
  });
}

function parseDate(label: string, first: "day" | "month"): number {
  const count = Number(label);
  if (count >= DAY_COUNTS[0] && count < DAY_COUNTS[1]) {
    return DAY_ZERO + Math.round((count * DAY) / 1000) * 1000;
  }
  const parts = PARTS.exec(label.replace(TIME, ""))?.slice(1).filter(Boolean);
  if (!parts) return Number.NaN;
  const [a, b, c] = parts;
  const mayStartWithMonth = first === "month" && /^\d/.test(b) && !/^\d+\./.test(label);
  let [year, month, day] = mayStartWithMonth || !/^\d/.test(a) ? [c, a, b] : [c, b, a];
  if (/^\d{4}$/.test(a)) [year, month, day] = parts;
  const monthIndex = /^\d/.test(month)
    ? Number(month) - 1
    : MONTHS.findIndex((name) => name.test(month));
  // Two digits are a year from 1969 to 2068, as in POSIX.
  const fullYear = year.length > 2 ? Number(year) : 1969 + ((Number(year) + 31) % 100);
  const midnight = Date.UTC(fullYear, monthIndex, Number(day));
  if (new Date(midnight).getUTCMonth() !== monthIndex) return Number.NaN;

  const [, hours = 0, minutes = 0, seconds = 0, half] = TIME.exec(label) ?? [];
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  return midnight + Math.round(((hour * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000);
}
