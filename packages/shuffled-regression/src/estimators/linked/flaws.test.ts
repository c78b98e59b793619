import { createRandom } from "@ai-em/numeric";
import { expect, test } from "vitest";
import { linkedTable, mismatch, SLOPES } from "../../../test/linked.js";
import { average, signal, signalError, times } from "../../../test/measures.js";
import { fit } from "../../index.js";

const shuffle = "partial";
const find = ({ diagnostics }, wanted) => diagnostics.find(({ code }) => code === wanted);
const noisyTable = (seed, noise, rate = 0.3) => {
  const random = createRandom(seed);
  const table = linkedTable(random, { rows: 400, rate }, (u) => 10 + u + noise * random.normal());
  return { ...table, right: [...table.y.keys()].filter((i) => table.y[i] === table.paired[i]) };
};

test.each([
  ["y", 0.01, 0.005],
  ["X", 0.01, 0.005],
  ["y", 0.8, 0.35],
  ["X", 0.8, 0.35],
])("a typo in %s at a noise of %f is set aside and named", (side, noise, most) => {
  const { X, y, right } = noisyTable(1, noise);
  const clean = X.map((row) => [...row]);
  const [typo] = right;
  if (side === "y") y[typo] *= 10;
  else X[typo][0] = 99;
  const result = fit(X, y, { shuffle });
  expect(signalError(clean, result.coefficients, SLOPES)).toBeLessThan(most);
  expect(result.identified).toBe(true);
  expect(result.matching[typo]).toBe(-1);
  expect(find(result, "unpaired-rows").rows).toEqual([typo]);
  expect(find(result, "unpaired-responses").responses).toEqual([typo]);
});

test("a typo in a wrong link leaves out that response, and the row that it belonged to", () => {
  const { X, y, paired } = noisyTable(2, 1e-5);
  const typo = y.findIndex((value, i) => value !== paired[i]);
  const expected = paired.map((value) => y.indexOf(value)).map((j) => (j === typo ? -1 : j));
  y[typo] = -999;
  expect(fit(X, y, { shuffle }).matching).toEqual(expected);
});

test.each([0, 0.3])("a design with heavy tails loses no rows, with a share of %f wrong", (rate) => {
  for (const seed of [1, 2, 3, 4, 5]) {
    const random = createRandom(seed);
    const X = times(300, () => times(3, () => random.normal() / Math.abs(random.normal())));
    const y = mismatch(
      random,
      signal(X, SLOPES).map((u) => u + 0.05 * random.normal()),
      rate * 300,
    );
    const result = fit(X, y, { shuffle });
    expect(result.matching).not.toContain(-1);
    expect(result.verdict).toBe("reliable");
    expect(signalError(X, result.coefficients, SLOPES)).toBeLessThan(0.005);
  }
});

test("noise with heavy tails is not taken for typos", () => {
  const random = createRandom(3);
  const noise = () => random.normal() / Math.hypot(random.normal(), random.normal());
  for (const _ of Array(5)) {
    const { X, y } = linkedTable(random, { rows: 500, rate: 0.1 }, (u) => u + noise());
    expect(fit(X, y, { shuffle }).matching).not.toContain(-1);
  }
});

test("nor is it taken for wrong links", () => {
  const random = createRandom(5);
  const noise = () => random.normal() * (random.uniform() < 0.05 ? 4.5 : 1);
  const errors = times(6, () => {
    const { X, y, target } = linkedTable(random, { rows: 1200, rate: 0 }, (u) => u + noise());
    return signalError(X, fit(X, y, { shuffle }).coefficients, target);
  });
  expect(average(errors)).toBeLessThan(0.05);
});

test("one wrong known pair among several is set aside and named; wrong ones alone are an objection", () => {
  const { X, y, right } = noisyTable(4, 0.01);
  const wrong = { row: right[10], response: right[11] };
  const knownPairs = [...right.slice(0, 4).map((row) => ({ row, response: row })), wrong];
  const outvoted = fit(X, y, { shuffle, knownPairs });
  expect(outvoted.verdict).toBe("reliable");
  expect(find(outvoted, "known-pairs-set-aside")).toMatchObject({
    rows: [wrong.row],
    responses: [wrong.response],
  });
  expect(outvoted.matching[wrong.row]).toBe(wrong.row);
  const alone = fit(X, y, { shuffle, knownPairs: [wrong] });
  expect(alone.identified).toBe(false);
  expect(find(alone, "known-pairs-missed").rows).toEqual([wrong.row]);
});

test.each([
  [0.01, true],
  [0.8, false],
])(
  "lists that were sorted apart are not taken for paired, at a noise of %f",
  (noise, identified) => {
    const table = noisyTable(5, noise, 0);
    const X = table.X.toSorted((a, b) => a[2] - b[2]);
    const y = table.y.toSorted((a, b) => a - b);
    expect(find(fit(X, y), "still-paired")).toBeUndefined();
    const result = fit(X, y, { shuffle });
    expect(result.identified).toBe(identified);
    if (identified) expect(signalError(X, result.coefficients, SLOPES)).toBeLessThan(0.01);
    else expect(find(result, "sorted-apart")).toBeDefined();
  },
);

test("a linked table that is sorted by its response is fitted as any other", () => {
  const { X, y, target } = noisyTable(6, 0.5, 0.2);
  const order = [...y.keys()].sort((a, b) => y[a] - y[b]);
  const result = fit(
    order.map((i) => X[i]),
    order.map((i) => y[i]),
    { shuffle },
  );
  expect(result.identified).toBe(true);
  expect(signalError(X, result.coefficients, target)).toBeLessThan(0.1);
});

test("wrong links that follow a pattern are solved as a full shuffle, or else objected to", () => {
  for (const extra of [0, 9]) {
    const random = createRandom(7);
    const slopes = [...SLOPES, ...Array(extra).fill(0.1)];
    const X = times(600, () => slopes.map(() => random.normal()));
    const y = signal(X, slopes).map((u) => u + 0.01 * random.normal());
    // A third of the rows take each other's responses in the order of the second column.
    const moved = times(200, (i) => i).sort((a, b) => X[a][1] - X[b][1]);
    for (const [k, value] of y
      .slice(0, 200)
      .sort((a, b) => a - b)
      .entries())
      y[moved[k]] = value;
    const result = fit(X, y, { shuffle });
    expect(result.identified).toBe(extra === 0);
    if (extra === 0) expect(signalError(X, result.coefficients, slopes)).toBeLessThan(0.01);
    else expect(find(result, "not-random-mismatches")).toBeDefined();
  }
});

test("rows in another regime, which no pairing explains, are not taken for wrong links", () => {
  const random = createRandom(8);
  const { X, y, target } = linkedTable(random, { rows: 600, rate: 0 }, (u) =>
    random.uniform() < 0.2 ? 1 + 0.8 * random.normal() : u + 0.12 * random.normal(),
  );
  const { confidenceIntervals, interceptInterval } = fit(X, y, { shuffle });
  expect(interceptInterval[0]).toBeGreaterThan(0.1);
  expect(confidenceIntervals[0][1]).toBeGreaterThan(target[0]);
});

test("a slope that one row decides has the doubt of that one link", () => {
  const random = createRandom(9);
  const X = times(400, (i) => [i === 0 ? 1000 : 0.01 * random.normal()]);
  const y = X.map(([x]) => x + 0.1 * Math.log(random.uniform()));
  const result = fit(X, y, { shuffle, mismatchRate: 0.2 });
  expect(result).toMatchObject({ identified: true, mismatchRate: 0.2 });
  expect(result.standardErrors[0]).toBeGreaterThan(0.1);
  expect(result.confidenceIntervals[0][0]).toBeLessThan(1);
  expect(result.confidenceIntervals[0][1]).toBeGreaterThan(1);
});
