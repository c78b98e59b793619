import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { invertModulo, multiplyModulo, residueOf } from "./residues.js";

describe.each([2, 32003, 67108859, 2147483647])("residues modulo %i", (prime) => {
  const unit = fc.integer({ min: 1, max: prime - 1 });

  it("multiply as big integers do", () => {
    fc.assert(
      fc.property(unit, unit, (a, b) => {
        expect(multiplyModulo(a, b, prime)).toBe(residueOf(BigInt(a) * BigInt(b), prime));
      }),
    );
  });

  it("have inverses", () => {
    fc.assert(fc.property(unit, (a) => multiplyModulo(a, invertModulo(a, prime), prime) === 1));
  });
});
