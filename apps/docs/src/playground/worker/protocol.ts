// What the page and its worker say to each other. All of it survives `structuredClone`.
import type { FitSummary } from "@ai-em/report";
import type { ColumnKind, ProblemOptions, ReadOptions } from "@ai-em/table";
import type { FitOptions, MultivariateSimulateOptions, Progress, Solution } from "ai-em";

export type FitRequest =
  | { readonly simulate: MultivariateSimulateOptions }
  | {
      readonly file: File;
      readonly responses?: File;
      readonly reading: ReadOptions;
      readonly roles: ProblemOptions;
      /** What is known that the table does not say. */
      readonly options: FitOptions;
    };

export interface ColumnInfo {
  readonly name: string;
  readonly kind: ColumnKind;
}

/** One method's intercept, if there is one, and coefficients; or why it has none. */
export interface Estimate {
  readonly method: string;
  readonly values?: number[];
  readonly failure?: string;
}

export interface Fitted {
  readonly summary: FitSummary;
  readonly notes: string[];
  /** The re-paired table, as CSV. */
  readonly matched: Blob;
  /** The true coefficients of a simulation. */
  readonly truth?: number[];
}

/** A fit answers in parts, so that the page shows each as soon as it is known. */
export interface FitAnswer {
  readonly table: {
    readonly columns: ColumnInfo[];
    readonly targets: string[];
    readonly target: string;
  };
  readonly fitted: Fitted;
  readonly others: Estimate[];
}

export interface Track {
  readonly diverged: boolean;
  readonly points: { re: number[]; im: number[] }[];
}

export interface Solved extends Solution {
  readonly variables: readonly string[];
  /** Where the equations may have been misread. */
  readonly notes: readonly string[];
  readonly pathCount: number;
  /** The paths to draw, which may be fewer. */
  readonly tracks: Track[];
}

export interface Jobs {
  readonly fit: { request: FitRequest; answer: FitAnswer };
  readonly solve: { request: { equations: string; variables: string }; answer: { solved: Solved } };
}

export type Order = {
  [Job in keyof Jobs]: { job: Job; request: Jobs[Job]["request"] };
}[keyof Jobs];

export type Message<Answer> =
  | { readonly progress: Progress }
  | { readonly part: Partial<Answer> }
  | { readonly error: string }
  | { readonly done: true };

/** How a job talks back. */
export interface Reporter<Answer> {
  readonly send: (part: Partial<Answer>) => void;
  readonly onProgress: (progress: Progress) => void;
}
