import type { MonomialOrder } from "./orders.js";
import type { Polynomial, Term } from "./types.js";

function formatTerm<T>({ field, variables }: Polynomial<T>, term: Term<T>): string {
  const coefficient = field.format(term.coefficient);
  const monomial = variables
    .map((name, i) => (term.exponents[i] > 1 ? `${name}^${term.exponents[i]}` : name))
    .filter((_, i) => term.exponents[i] > 0)
    .join("*");
  if (monomial === "") return coefficient;
  if (coefficient === "1") return monomial;
  return coefficient === "-1" ? `-${monomial}` : `${coefficient}*${monomial}`;
}

/** Text that the parser reads back, such as `x^2 - 1/3*x*y + 1`, with terms falling in `order`. */
export function formatPolynomial<T>(f: Polynomial<T>, order?: MonomialOrder): string {
  const terms = order ? f.terms.toSorted((a, b) => order(b.exponents, a.exponents)) : f.terms;
  const [first = "0", ...rest] = terms.map((term) => formatTerm(f, term));
  return (
    first + rest.map((text) => (text[0] === "-" ? ` - ${text.slice(1)}` : ` + ${text}`)).join("")
  );
}
