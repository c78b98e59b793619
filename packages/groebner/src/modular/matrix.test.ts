import { createRandom } from "@ai-em/numeric";
import { expect, it } from "vitest";
import { range } from "../systems.fixture.js";
import { plainProduct, vectorProduct } from "./matrix.js";

it.each([
  { prime: 2, height: 1, width: 1, stride: 1 },
  { prime: 4_194_301, height: 6, width: 2501, stride: 2501 },
  { prime: 13_000_027, height: 9, width: 403, stride: 1 },
  { prime: 32003, height: 0, width: 3, stride: 3 },
])("both products are those of integers: %o", ({ prime, height, width, stride }) => {
  const random = createRandom(width);
  // Large residues, whose sums would not be exact if they were reduced too late.
  const draw = (length) =>
    Float64Array.from({ length }, () => prime - 1 - random.integer(Math.ceil(prime / 100)));
  const entries = draw((height - 1) * stride + width);
  const vector = draw(width);
  const expected = range(height).map((i) => {
    const terms = range(width).map((j) => BigInt(entries[i * stride + j]) * BigInt(vector[j]));
    return Number(terms.reduce((a, b) => a + b) % BigInt(prime));
  });
  for (const create of [plainProduct, vectorProduct]) {
    expect([...create({ entries, height, width, stride }, prime)(vector)]).toEqual(expected);
  }
});
