import { divisionByZero } from "../errors.js";
import type { Complex, Field } from "../types.js";
import { rationalToNumber } from "./rationals.js";

/** Real numbers in double precision. The field laws hold up to rounding. */
export const doubles: Field<number> = {
  name: "doubles",
  characteristic: 0,
  zero: 0,
  one: 1,
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide(a, b) {
    if (b === 0) throw divisionByZero();
    return a / b;
  },
  negate: (a) => -a,
  isZero: (a) => a === 0,
  equals: (a, b) => a === b,
  fromRational: rationalToNumber,
  format: (a) => `${a}`,
};

/** Complex numbers in double precision. The field laws hold up to rounding. */
export const complex: Field<Complex> = {
  name: "complex",
  characteristic: 0,
  zero: { re: 0, im: 0 },
  one: { re: 1, im: 0 },
  add: (a, b) => ({ re: a.re + b.re, im: a.im + b.im }),
  subtract: (a, b) => ({ re: a.re - b.re, im: a.im - b.im }),
  multiply: (a, b) => ({ re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re }),
  divide(a, b) {
    // Dividing by the size first keeps the square in range.
    const size = Math.max(Math.abs(b.re), Math.abs(b.im));
    if (size === 0) throw divisionByZero();
    const re = b.re / size;
    const im = b.im / size;
    const norm = (re * re + im * im) * size;
    return { re: (a.re * re + a.im * im) / norm, im: (a.im * re - a.re * im) / norm };
  },
  negate: (a) => ({ re: -a.re, im: -a.im }),
  isZero: (a) => a.re === 0 && a.im === 0,
  equals: (a, b) => a.re === b.re && a.im === b.im,
  fromRational: (value) => ({ re: rationalToNumber(value), im: 0 }),
  format({ re, im }) {
    if (im === 0) return `${re}`;
    if (re === 0) return `${im}*i`;
    return `(${re} ${im < 0 ? "-" : "+"} ${Math.abs(im)}*i)`;
  },
};
