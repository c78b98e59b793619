import { convertSystem } from "../convert.js";
import { checkVariables, variable } from "../create.js";
import { PolynomialError } from "../errors.js";
import { complex } from "../fields/floating.js";
import { rationals } from "../fields/rationals.js";
import type { Complex, Field, Polynomial, PolynomialSystem, Rational } from "../types.js";
import { Expander } from "./expander.js";
import { readEquation } from "./grammar.js";
import { checkLimit, type Limits, type ParseLimits, resolveLimits } from "./limits.js";
import {
  type Equations,
  type PhcHeader,
  readMany,
  readOne,
  readPhc,
  readPhcHeader,
} from "./split.js";
import { describeToken, faultAt, type Token } from "./tokens.js";

/** Options of the parser. */
export interface ParseOptions<T = Rational> extends ParseLimits {
  /** The variables, in order. By default, every name in the text, in order of first appearance. */
  readonly variables?: readonly string[];
  /**
   * The field of the result; by default the rationals, which keep decimals and fractions exact.
   * Over `complex`, `i` and `I` are the imaginary unit unless they are listed in `variables`.
   */
  readonly field?: Field<T>;
}

/** The equations of some input as tokens, with the first line of PHCpack's format if it has one. */
interface Input {
  readonly equations: Equations;
  readonly header?: PhcHeader;
}

function checkText(text: string): string {
  if (typeof text === "string") return text;
  throw new PolynomialError("not-text", `An equation must be a string, not ${typeof text}.`);
}

function readInput(input: string | readonly string[]): Input {
  if (Array.isArray(input)) {
    return {
      equations: input.map((text, equation) => readOne({ text: checkText(text), equation })),
    };
  }
  const text = checkText(input as string);
  const header = readPhcHeader(text);
  return { header, equations: header ? readPhc({ text }, header) : readMany({ text }) };
}

function isImaginaryUnit({ kind, text }: Token, listed: readonly string[] | undefined): boolean {
  return kind === "name" && (text === "i" || text === "I") && !listed?.includes(text);
}

function inferVariables(names: readonly Token[], limits: Limits): string[] {
  const found = new Set<string>();
  for (const token of names) checkLimit(limits, "maxVariables", found.add(token.text).size, token);
  return [...found];
}

function expand<T extends Rational | Complex>(
  { equations, header }: Input,
  field: Field<T>,
  options: Omit<ParseOptions, "field">,
): PolynomialSystem<T> {
  const limits = resolveLimits(options);
  const isComplex = field.name === complex.name;
  const isUnit = (token: Token): boolean =>
    (isComplex || header !== undefined) && isImaginaryUnit(token, options.variables);
  const names = equations.flat().filter((token) => token.kind === "name" && !isUnit(token));
  const variables = [...(options.variables ?? inferVariables(names, limits))];
  checkVariables(variables);
  if (header?.variableCount !== undefined && header.variableCount !== variables.length) {
    throw faultAt(
      { source: equations[0][0].source, position: 0 },
      `the first line declares ${header.variableCount} variables, but there are ${variables.length}.`,
    );
  }
  const expander = new Expander({ field, variables }, limits);

  function resolve(token: Token): Polynomial<T> {
    if (variables.includes(token.text)) return variable(field, variables, token.text);
    if (isUnit(token)) {
      if (isComplex) return expander.constant({ re: 0, im: 1 } as T);
      throw faultAt(
        token,
        `in PHCpack's format ${token.text} is the imaginary unit, but the coefficients must be real here.`,
      );
    }
    const product = [...token.text].every((letter) => variables.includes(letter));
    const advice = product ? " Write a product with * or a space." : "";
    throw faultAt(
      token,
      `${describeToken(token)} is not among the variables (${variables.join(", ")}).${advice}`,
    );
  }

  return {
    field,
    variables,
    equations: equations.map((tokens) => readEquation(tokens, expander, resolve)),
  };
}

function parse<T>(input: Input, options: ParseOptions<T>): PolynomialSystem<T> {
  const field = options.field ?? (rationals as unknown as Field<T>);
  const isComplex = field.name === complex.name;
  const system = isComplex ? expand(input, complex, options) : expand(input, rationals, options);
  return convertSystem(system, field);
}

/**
 * Reads one polynomial; `lhs = rhs` gives `lhs − rhs`.
 *
 * @throws {@link ParseError} with the position, for any text that gives no polynomial.
 * @example
 * parsePolynomial("2x**2 − 1e-3 y = 1/3");
 */
export function parsePolynomial<T = Rational>(
  text: string,
  options: ParseOptions<T> = {},
): Polynomial<T> {
  return parse({ equations: [readOne({ text: checkText(text) })] }, options).equations[0];
}

/**
 * Reads a list of equations, or one text in which line breaks, semicolons or commas part them. The
 * text may be in PHCpack's input format, and `#` starts a comment.
 *
 * @throws {@link ParseError} with the position, for any text that gives no system.
 * @example
 * parseSystem(["x^2 + y^2 = 1", "x - 1/3*y"], { variables: ["x", "y"] });
 */
export function parseSystem<T = Rational>(
  input: string | readonly string[],
  options: ParseOptions<T> = {},
): PolynomialSystem<NoInfer<T>> {
  return parse(readInput(input), options);
}

/**
 * {@link parseSystem} for input whose field is not known in advance. The result is over the complex
 * numbers if the input uses `i` or `I` and `variables` does not list it, and exact otherwise.
 */
export function parseRealOrComplexSystem(
  input: string | readonly string[],
  options: Omit<ParseOptions, "field"> = {},
): PolynomialSystem<Rational> | PolynomialSystem<Complex> {
  const read = readInput(input);
  const imaginary = read.equations
    .flat()
    .some((token) => isImaginaryUnit(token, options.variables));
  return imaginary ? expand(read, complex, options) : expand(read, rationals, options);
}
