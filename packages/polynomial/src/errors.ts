import { AiEmError } from "@ai-em/numeric";

/** An operation that has no meaning, such as adding polynomials over different fields. */
export class PolynomialError extends AiEmError {
  override readonly name: string = "PolynomialError";
}

/** A place in a text. */
export interface TextPosition {
  /** UTF-16 code units from the start of the text, from 0. */
  readonly position: number;
  /** From 1. */
  readonly line: number;
  /** From 1. */
  readonly column: number;
  /** The index of the text, when a list of equations was parsed. */
  readonly equation?: number | undefined;
  /** The parameter whose value the text is. */
  readonly parameter?: string | undefined;
}

/**
 * Text that is not a polynomial (code `syntax`), or one that is too large to expand (code
 * `limit-exceeded`, with `limit` and the `option` that raises it).
 */
export class ParseError extends AiEmError implements TextPosition {
  override readonly name: string = "ParseError";
  readonly position: number;
  readonly line: number;
  readonly column: number;
  readonly equation: number | undefined;
  readonly parameter: string | undefined;
  readonly limit: number | undefined;
  readonly option: string | undefined;

  constructor(cause: string, at: TextPosition, exceeded?: { limit: number; option?: string }) {
    const text = [
      at.equation === undefined ? "" : `equation ${at.equation + 1}, `,
      at.parameter === undefined ? "" : `the value of ${at.parameter}, `,
    ].join("");
    const place = `${text}${text === "" || at.line > 1 ? `line ${at.line}, ` : ""}column ${at.column}`;
    super(exceeded ? "limit-exceeded" : "syntax", `At ${place}: ${cause}`);
    this.position = at.position;
    this.line = at.line;
    this.column = at.column;
    this.equation = at.equation;
    this.parameter = at.parameter;
    this.limit = exceeded?.limit;
    this.option = exceeded?.option;
  }
}

/** The error that every field throws for a zero divisor. */
export function divisionByZero(): PolynomialError {
  return new PolynomialError("division-by-zero", "Division by zero.");
}
