import type { ReadOptions } from "../types.js";

/** What the steps of one reading share. */
export interface Context {
  readonly name: string;
  readonly options: ReadOptions;
  /** Each step adds what it skipped or assumed. */
  readonly notes: string[];
}
