import { negate } from "../arithmetic.js";
import type { Complex, Polynomial, Rational } from "../types.js";
import type { Expander } from "./expander.js";
import { checkLimit } from "./limits.js";
import { describeToken, faultAt, type Token } from "./tokens.js";

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
/** Without this list, `sin(x)` would be read as the product of two variables. */
const FUNCTIONS =
  /^(?:a?(?:sin|cos|tan)h?|arc(?:sin|cos|tan)|exp|log(?:2|10)?|ln|sqrt|cbrt|abs|pow)$/i;

/**
 * Reads one equation by recursive descent. The last token is the one that ended it.
 *
 *     equation = sum ["=" sum]
 *     sum      = product {("+" | "-") product}
 *     product  = signed {("*" | "/") signed | power}
 *     signed   = {"+" | "-"} power
 *     power    = atom ["^" signed]
 *     atom     = number | name | "(" sum ")"
 */
export function readEquation<T extends Rational | Complex>(
  tokens: readonly Token[],
  expander: Expander<T>,
  resolve: (name: Token) => Polynomial<T>,
): Polynomial<T> {
  let next = 0;
  let depth = 0;

  function take(...symbols: string[]): Token | undefined {
    const { kind, text } = tokens[next];
    return kind === "symbol" && symbols.includes(text) ? tokens[next++] : undefined;
  }

  function unexpected(expected: string): Error {
    return faultAt(tokens[next], `expected ${expected}, but found ${describeToken(tokens[next])}.`);
  }

  function nested(opener: Token, read: () => Polynomial<T>): Polynomial<T> {
    checkLimit(expander.limits, "maxDepth", ++depth, opener);
    const value = read();
    depth--;
    return value;
  }

  const opens = ({ kind, text }: Token): boolean => kind === "symbol" && text in CLOSERS;

  function atom(): Polynomial<T> {
    const token = tokens[next];
    if (token.kind === "number") return expander.number(tokens[next++]);
    if (token.kind === "name") {
      if (opens(tokens[++next]) && FUNCTIONS.test(token.text)) {
        throw faultAt(token, `${token.text}(…) is a function, and only polynomials are read.`);
      }
      return resolve(token);
    }
    if (!opens(token)) throw unexpected("a number, a variable or a bracket");
    const value = nested(tokens[next++], sum);
    if (!take(CLOSERS[token.text])) throw unexpected(`"${CLOSERS[token.text]}"`);
    return value;
  }

  function power(): Polynomial<T> {
    const base = atom();
    const caret = take("^");
    return caret ? expander.power(base, nested(caret, signed), caret) : base;
  }

  function signed(): Polynomial<T> {
    let negative = false;
    for (let sign = take("+", "-"); sign; sign = take("+", "-")) {
      if (sign.text === "-") negative = !negative;
    }
    return negative ? negate(power()) : power();
  }

  function product(): Polynomial<T> {
    let value = signed();
    for (;;) {
      const token = tokens[next];
      if (take("*")) value = expander.multiply(value, signed(), token);
      else if (take("/")) value = expander.divide(value, signed(), token);
      // A number never follows without a sign: "x 2" and "1 000" are more likely slips.
      else if (token.kind === "name" || opens(token))
        value = expander.multiply(value, power(), token);
      else return value;
    }
  }

  function sum(): Polynomial<T> {
    const first = tokens[next];
    const parts = [product()];
    for (let sign = take("+", "-"); sign; sign = take("+", "-")) {
      parts.push(sign.text === "-" ? negate(product()) : product());
    }
    if (parts.length === 1) return parts[0];
    return expander.sum(
      parts.flatMap((part) => part.terms),
      first,
    );
  }

  let result = sum();
  const equalsSign = take("=");
  if (equalsSign) result = expander.sum([...result.terms, ...negate(sum()).terms], equalsSign);
  if (next < tokens.length - 1) throw unexpected("an operator or the end of the equation");
  return result;
}
