import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  argsort,
  backSubstitute,
  createRandom,
  dot,
  loadKernel,
  orthonormalise,
  runJob,
  solveComplex,
  solveReal,
} from "./index.js";

describe("argsort", () => {
  const byComparison = (values) =>
    [...values.keys()].sort((a, b) => values[a] - values[b] || a - b);

  test("agrees with a stable comparison sort on any finite doubles", () => {
    fc.assert(
      fc.property(
        fc.float64Array({ noNaN: true, noDefaultInfinity: true, maxLength: 300, size: "max" }),
        (values) => {
          expect([...argsort(values)]).toEqual(byComparison(values));
        },
      ),
    );
  });

  const random = createRandom(1);
  test.each([
    ["sorted", (i) => i],
    ["constant", () => 3],
    ["tied", () => random.integer(4)],
    ["heavy-tailed", () => Math.exp(40 * random.normal())],
  ])("sorts %s values", (_name, draw) => {
    const values = Float64Array.from({ length: 140_000 }, (_, i) => draw(i));
    expect([...argsort(values)]).toEqual(byComparison(values));
  });
});

describe("linear solves", () => {
  test("a real system that needs a row swap", () => {
    const vector = Float64Array.of(4, 5);
    expect(solveReal(Float64Array.of(0, 2, 3, 1), vector, 2)).toBeGreaterThan(0);
    expect([...vector]).toEqual([1, 2]);
  });

  test("a complex system: y = 2 - i and i·x + 2y = 3 - i", () => {
    const vector = Float64Array.of(2, -1, 3, -1);
    solveComplex(Float64Array.of(0, 0, 1, 0, 0, 1, 2, 0), vector, 2);
    expect([...vector]).toEqual([1, 1, 2, -1]);
  });

  test("singular matrices are reported", () => {
    expect(solveReal(Float64Array.of(1, 2, 2, 4), new Float64Array(2), 2)).toBe(0);
    expect(solveComplex(Float64Array.of(1, 0, 0, 1, 0, 1, -1, 0), new Float64Array(4), 2)).toBe(0);
  });

  test("QR stays orthogonal on nearly dependent columns, and solves least squares", () => {
    const years = Float64Array.from({ length: 30 }, (_, i) => 2000 + i);
    const columns = [0, 1, 2].map((power) => years.map((year) => year ** power));
    const triangle = orthonormalise(columns);
    expect(Math.abs(dot(columns[0], columns[2]))).toBeLessThan(1e-14);
    const y = years.map((year) => 3 * year * year);
    expect(
      backSubstitute(
        triangle,
        columns.map((q) => dot(q, y)),
      )[2],
    ).toBeCloseTo(3, 9);
  });
});

describe("random numbers", () => {
  test("repeat for a seed, and differ between seeds and streams", () => {
    const draws = [[1], [1], [2], [1, 1]].map((key) => createRandom(...key).uniform());
    expect(draws[0]).toBe(draws[1]);
    expect(new Set(draws).size).toBe(3);
  });

  test("normal draws have the moments of the normal law", () => {
    const draws = Float64Array.from({ length: 200_000 }, createRandom(5).normal);
    const moment = (k) => draws.reduce((sum, x) => sum + x ** k, 0) / draws.length;
    expect(moment(1)).toBeCloseTo(0, 1);
    expect(moment(2)).toBeCloseTo(1, 1);
    expect(Math.abs(moment(4) - 3)).toBeLessThan(0.1);
  });

  test("shuffles reach every order equally often", () => {
    const random = createRandom(3);
    const counts = new Map();
    for (let i = 0; i < 6000; i++) {
      const key = random.shuffle([1, 2, 3]).join("");
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    expect(counts.size).toBe(6);
    for (const count of counts.values()) expect(Math.abs(count - 1000)).toBeLessThan(120);
  });
});

test("a job is sent its results in order, and reports progress", () => {
  function* job() {
    return yield { kind: "scale", stage: "scaling", shared: 10, units: [1, 2] };
  }
  const seen = [];
  expect(runJob(job(), { scale: (a, b) => a * b }, ({ done }) => seen.push(done))).toEqual([
    10, 20,
  ]);
  expect(seen).toEqual([1, 2]);
  expect(() => runJob(job(), {})).toThrow(/scale/);
});

test("a kernel that cannot start leaves the caller to its fallback", () => {
  expect(loadKernel(btoa("not WebAssembly"))).toBeUndefined();
});

// Modules with nothing but an empty memory, which one imports and the other exports.
test.each([
  { kind: "imported", sections: "\x02\x0f\x01\x03env\x06memory\x02\0\0", oldBytes: 65_536 },
  { kind: "own", sections: "\x05\x03\x01\0\0\x07\x0a\x01\x06memory\x02\0", oldBytes: 0 },
])("grows a kernel's $kind memory, and detaches only its own", ({ sections, oldBytes }) => {
  const [kernel, other] = [1, 2].map(() => loadKernel(btoa(`\0asm\x01\0\0\0${sections}`)));
  const first = new Uint8Array(kernel.reserve(10)).fill(7);
  const second = new Uint8Array(kernel.reserve(65_537));
  expect([second.length, second[65_535], second[65_536]]).toEqual([131_072, 7, 0]);
  expect(first.length).toBe(oldBytes);
  expect(new Uint8Array(other.reserve(1))[0]).toBe(0);
});
