import { AiEmError } from "@ai-em/numeric";

/** Input that a computation on ideals cannot take, or a computation that ran out of time. */
export class GroebnerError extends AiEmError {
  override readonly name: string = "GroebnerError";
  declare readonly code:
    | "invalid-option"
    | "unsupported-field"
    | "not-a-basis"
    | "unknown-variable"
    | "positive-dimensional"
    | "time-budget"
    | "unlucky-primes";

  constructor(code: GroebnerError["code"], message: string) {
    super(code, message);
  }
}
