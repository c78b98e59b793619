import { type Rational, rationals } from "@ai-em/polynomial";
import { addExact, degreeOf, type ExactTerm, isZero, multiplyExact, toRational } from "./forms.js";

type Terms = readonly ExactTerm[];

/** Adds up the terms that share a monomial, and drops those that cancel. */
export function collect(terms: Terms): ExactTerm[] {
  const sums = new Map<string, ExactTerm>();
  for (const term of terms) {
    const { exponents } = term;
    const before = sums.get(exponents.join());
    sums.set(exponents.join(), before ? { ...addExact(before, term), exponents } : term);
  }
  return [...sums.values()].filter(({ re, im }) => !isZero(re) || !isZero(im));
}

/** The terms of highest degree, in an order that depends on their monomials alone. */
function leadingForm(terms: Terms): ExactTerm[] {
  const degree = terms.reduce((most, term) => Math.max(most, degreeOf(term.exponents)), 0);
  const leading = terms.filter((term) => degreeOf(term.exponents) === degree);
  return leading.sort((a, b) => (a.exponents.join() < b.exponents.join() ? -1 : 1));
}

const ratio = (a: ExactTerm, b: ExactTerm): Rational =>
  rationals.divide(toRational(a.re), toRational(b.re));

/**
 * Subtracts from each other real equations whose leading forms are proportional, as those of
 * spheres are. The ideal stays the same, but a degree falls, and with it the paths that diverge.
 */
export function cancelLeadingForms(equations: readonly Terms[]): Terms[] {
  const kept = new Map<string, { terms: Terms; lead: ExactTerm }>();
  for (let terms of equations) {
    while (terms.length > 0) {
      const form = leadingForm(terms);
      const shape = form
        .map((term) => `${term.exponents} ${rationals.format(ratio(term, form[0]))}`)
        .join(";");
      const twin = kept.get(shape);
      if (!twin) {
        kept.set(shape, { terms, lead: form[0] });
        break;
      }
      const factor = { re: rationals.negate(ratio(form[0], twin.lead)), im: 0 };
      terms = collect([
        ...terms,
        ...twin.terms.map((term) => ({ ...term, ...multiplyExact(term, factor) })),
      ]);
    }
  }
  return [...kept.values()].map(({ terms }) => terms);
}
