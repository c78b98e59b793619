import { createRandom } from "@ai-em/numeric";
import { expect, test } from "vitest";
import { momentSums, powerSumTensor, projectPowerSums } from "../index.js";

const random = createRandom(1);
const rows = Array.from({ length: 9 }, () => Array.from({ length: 3 }, random.normal));
const moments = momentSums(
  [0, 1, 2].map((j) => rows.map((row) => row[j])),
  5,
);
const total = (term) => rows.reduce((sum, row) => sum + term(row), 0);

test("power sums along a direction, and their gradients, are those of the projected rows", () => {
  const v = [0.3, -1.1, 0.7];
  const along = (row) => row[0] * v[0] + row[1] * v[1] + row[2] * v[2];
  const { values, gradients } = projectPowerSums(moments)(v);
  for (let k = 0; k <= 5; k++) {
    expect(values[k]).toBeCloseTo(
      total((row) => along(row) ** k),
      9,
    );
    for (let j = 0; j < 3; j++)
      expect(gradients[3 * k + j]).toBeCloseTo(
        total((row) => k * row[j] * along(row) ** (k - 1)),
        9,
      );
  }
});

test("a tensor holds the sum of each product", () => {
  const tensor = powerSumTensor(moments, 3);
  expect(tensor).toHaveLength(27);
  for (const [at, entry] of tensor.entries())
    expect(entry).toBeCloseTo(
      total((row) => row[Math.floor(at / 9)] * row[Math.floor(at / 3) % 3] * row[at % 3]),
      10,
    );
});

test("what the moments do not hold is refused", () => {
  expect(() => powerSumTensor(moments, 6)).toThrow(/end at 5/);
  expect(() => projectPowerSums(moments)([1, 2])).toThrow(/3 columns/);
});
