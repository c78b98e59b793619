import type { Data } from "../core/data.js";
import { InputError } from "../core/errors.js";
import type { KnownPair } from "../core/types.js";

/** Whether each response stands beside a row of its own group. */
export function isSideBySide({ rows, responses, columns, values }: Data): boolean {
  if (columns[0].length !== values.length) return false;
  return rows.groupOf?.every((group, i) => group === responses.groupOf?.[i]) ?? true;
}

/**
 * For each row, the response that is taken to stand beside it: its own, except that known pairs
 * are put right by exchanging responses.
 */
export function placeResponses(data: Data, knownPairs: readonly KnownPair[]): Int32Array {
  const beside = Int32Array.from(data.values.keys());
  const place = beside.slice();
  for (const { row, response } of knownPairs) {
    const [from, displaced] = [place[response], beside[row]];
    [beside[row], beside[from]] = [response, displaced];
    [place[response], place[displaced]] = [row, from];
  }
  const row =
    data.rows.groupOf?.findIndex((group, i) => group !== data.responses.groupOf?.[beside[i]]) ?? -1;
  if (row >= 0) {
    const message = `Row ${row} and response ${row} have different group labels. A partial shuffle needs each row to stand beside a response of its own group.`;
    throw new InputError("invalid-option", message, { row, option: "responseGroups" });
  }
  return beside;
}
