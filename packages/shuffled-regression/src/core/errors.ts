import { AiEmError } from "@ai-em/numeric";

/** The ways in which input can be unusable. */
export type InputErrorCode =
  | "not-finite"
  | "ragged-rows"
  | "mismatched-lengths"
  | "too-few-rows"
  | "dependent-columns"
  | "invalid-input"
  | "invalid-option"
  | "invalid-model";

/** Where the fault lies. Indices count from 0. */
export interface InputPlace {
  /** A row of X. */
  readonly row?: number;
  /** Columns of X. */
  readonly columns?: readonly number[];
  /** An index into y, or a row of Y. */
  readonly response?: number;
  /** A column of Y, when there are several responses. */
  readonly responseColumn?: number;
  readonly option?: string;
}

/** Input that cannot be fitted as it is. */
export class InputError extends AiEmError {
  override readonly name: string = "InputError";
  declare readonly code: InputErrorCode;
  readonly place: InputPlace;

  constructor(code: InputErrorCode, message: string, place: InputPlace = {}) {
    super(code, message);
    this.place = place;
  }
}

/** The result of whitening some of the rows; absent if a column varies only in the others. */
export function unlessDependent<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError && error.code === "dependent-columns") return undefined;
    throw error;
  }
}
