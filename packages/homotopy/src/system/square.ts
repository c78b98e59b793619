import type { Random } from "@ai-em/numeric";
import { type Form, multiplyExact } from "./forms.js";
import { scaleForm } from "./scaling.js";

/** A real number that is neither small nor special. Real, so that a real system stays real. */
function multiplier(random: Random): number {
  return (random.uniform() < 0.5 ? -1 : 1) * (0.5 + random.uniform());
}

/**
 * Exactly n forms. Too few are filled up with random hyperplanes, which meet every component of
 * their solutions. Of too many, the n of highest degree each get a random combination of the rest;
 * by Bertini's theorem this adds only simple roots, which a check against the original removes.
 */
export function makeSquare(forms: readonly Form[], n: number, random: Random): Form[] {
  if (forms.length <= n) {
    const hyperplanes = Array.from({ length: n - forms.length }, () => {
      const terms = Array.from({ length: n + 1 }, (_, j) => ({
        re: multiplier(random),
        im: 0,
        exponents: new Array<number>(n + 1).fill(0).with(j, 1),
      }));
      return scaleForm({ degree: 1, terms }, []);
    });
    return [...forms, ...hyperplanes];
  }
  const sorted = forms.toSorted((a, b) => b.degree - a.degree);
  return sorted.slice(0, n).map(({ degree, terms }) => {
    const added = sorted.slice(n).flatMap((extra) => {
      const factor = { re: multiplier(random), im: 0 };
      return extra.terms.map((term) => ({
        ...multiplyExact(term, factor),
        exponents: term.exponents.with(n, term.exponents[n] + degree - extra.degree),
      }));
    });
    return scaleForm({ degree, terms: [...terms, ...added] }, []);
  });
}
