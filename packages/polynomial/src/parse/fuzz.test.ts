import fc from "fast-check";
import { expect, test } from "vitest";
import {
  evaluate,
  formatPolynomial,
  ParseError,
  parseEquations,
  parsePolynomial,
  parseRealOrComplexSystem,
  parseSystem,
  rational,
  rationals,
} from "../index.js";

const spell = (pieces, maxLength) => fc.string({ unit: fc.constantFrom(...pieces), maxLength });
const WORDS = String.raw`x y I pi j 2 0 1.5 999 1e 1.0D+00 + - * / ^ ** ( ) [ ] { } = == := ; , : ² − √ # && //
  _ _{1} (1) [2] sqrt( Sqrt[ sin( Eq( System( ideal poly \frac \sqrt \\ $ & \alpha \left( (* *)`;
const OPENINGS = ["", "", "2\n", "x,y\n0\n", "ring r=0,(x,y),dp;", "f := ", "["];
const PHRASES = "x +y -2 ^3 /7 (x+1) (y-.5)^9 e9 ) ( /x /(x-y) ^-2 *sqrt(3) ^(1/2) *i +cos(2)";
const texts = fc.oneof(
  fc.string({ unit: "binary" }),
  spell(PHRASES.split(" "), 10),
  fc
    .tuple(fc.constantFrom(...OPENINGS), spell([...WORDS.split(/\s+/), " ", "\n", "x", "y"], 9))
    .map((parts) => parts.join("")),
);

test.each([parsePolynomial, parseSystem, parseRealOrComplexSystem, parseEquations])(
  "any text gives a system or an error with a position: reader %#",
  (parse) => {
    const property = fc.property(texts, (text) => {
      let result = null;
      try {
        result = parse(text);
      } catch (error) {
        expect(error).toBeInstanceOf(ParseError);
        expect(error.position).toBeGreaterThanOrEqual(0);
        expect(error.position).toBeLessThanOrEqual(text.length);
        return;
      }
      // A system with helpers has names that no text can have.
      if (result.unknowns && result.unknowns.length < result.system.variables.length) return;
      for (const f of (result.system ?? result).equations ?? [result]) {
        const printed = formatPolynomial(f);
        const again = parsePolynomial(printed, { variables: f.variables, field: f.field });
        expect(formatPolynomial(again)).toBe(printed);
      }
    });
    fc.assert(property, { numRuns: 1500 });
  },
);

test("an equation with denominators holds just where plain arithmetic says so", () => {
  const { add, subtract, multiply, divide, isZero } = rationals;
  const operations = { "+": add, "-": subtract, "*": multiply, "/": divide };
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4, depthSize: "large" },
      fc.constantFrom("x", "y", "x", "y", "1", "2"),
      fc.tuple(tie("tree"), fc.constantFrom("+", "-", "*", "/", "/"), tie("tree")),
    ),
  }));
  const write = (node) =>
    Array.isArray(node) ? `(${write(node[0])}${node[1]}${write(node[2])})` : node;
  const value = (node, at) =>
    Array.isArray(node)
      ? operations[node[1]](value(node[0], at), value(node[2], at))
      : (at[node] ?? rational(Number(node)));
  const attempt = (work) => {
    try {
      return work();
    } catch (error) {
      expect(error.message).toMatch(/by zero/);
      return undefined;
    }
  };
  const small = fc.integer({ min: -2, max: 2 }).map((n) => rational(n));
  const property = fc.property(tree, small, small, (node, x, y) => {
    const z = attempt(() => value(node, { x, y }));
    const read = attempt(() =>
      parseEquations(`z = ${write(node)}`, { variables: ["x", "y", "z"] }),
    );
    if (z) expect(read).toBeDefined();
    if (!read) return;
    const [numerator, helper] = read.system.equations;
    const at = (f, z) => evaluate(f, [x, y, z, rationals.one].slice(0, f.variables.length));
    // At t = 1, the helper t·D − 1 is −1 just where D is 0.
    const isPole = helper !== undefined && isZero(add(at(helper, x), rationals.one));
    expect(isPole).toBe(z === undefined);
    if (z)
      expect([z, add(z, rationals.one)].map((w) => isZero(at(numerator, w)))).toEqual([
        true,
        false,
      ]);
  });
  fc.assert(property, { numRuns: 300 });
});

const many = (count, write, glue) => Array.from({ length: count }, (_, k) => write(k)).join(glue);

test.each([
  [`${"[".repeat(20_000)}x${"]".repeat(20_000)}`, "maxDepth"],
  [`${"√".repeat(20_000)}2`, "maxDepth"],
  [many(1000, (k) => `1/(x + ${k})`, "+"), "maxExpansion"],
  [many(400, (k) => `1/x${k}`, "+"), "maxExpansion"],
  ["(1/x^999)^999", "maxExponent"],
  [`f0 := x + 1; ${many(50, (k) => `f${k + 1} := f${k}*f${k}`, ";")}`, "maxExponent"],
  [`f := (a+b+c+d)^12; ${many(5000, () => "f", "+")}`, "maxExpansion"],
])("explosion %# is refused", (text, option) => {
  expect(() => parseEquations(text)).toThrow(expect.objectContaining({ option }));
});
