// The words that have a meaning, in the spellings of the programs that people paste from.

/** The functions of a constant. */
export type FunctionName =
  | "sqrt"
  | "cbrt"
  | "abs"
  | "exp"
  | "log"
  | "log2"
  | "log10"
  | `${"a" | ""}${"sin" | "cos" | "tan"}${"h" | ""}`;

const FUNCTION = /^(?:a?(?:sin|cos|tan)h?|exp|log(?:2|10)?|sqrt|cbrt|abs)$/;

/** The function that a word names, whatever its case. */
export function functionNamed(word: string): FunctionName | undefined {
  const plain = word.toLowerCase().replace(/^arc/, "a").replace(/^ln$/, "log");
  return FUNCTION.test(plain) ? (plain as FunctionName) : undefined;
}

/** The operator that a word stands for, as sympy's `Eq(a, b)` stands for `a = b`. */
export function operatorNamed(word: string): "=" | "/" | "^" | undefined {
  if (word === "Eq" || word === "Equal") return "=";
  if (word === "Rational" || word === "Fraction") return "/";
  return /^(?:[Pp]ow|Power)$/.test(word) ? "^" : undefined;
}

/** Whether brackets after the word hold its arguments. */
export const isCalled = (word: string): boolean =>
  (functionNamed(word) ?? operatorNamed(word)) !== undefined;

/** What a name is when it is not an unknown. `e` and `E` are too common as names to be here. */
export function constantNamed(word: string): "pi" | "e" | "i" | undefined {
  if (["pi", "Pi", "PI", "π"].includes(word)) return "pi";
  if (["i", "I", "im", "j", "ⅈ"].includes(word)) return "i";
  return word === "ℯ" ? "e" : undefined;
}
