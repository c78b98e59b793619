// The async form runs the built worker: build first.
import { expect, test } from "vitest";
import { fit, fitMultivariate, fitMultivariateAsync, simulate } from "./index.js";

const { X, Y } = simulate({ rows: 150, columns: 3, responses: 3 });

test.each([0, 2])("%i threads give the same result, with progress", async (threads) => {
  const stages = new Set();
  const result = await fitMultivariateAsync(X, Y, {
    threads,
    onProgress: ({ stage }) => stages.add(stage),
  });
  expect(result).toEqual(fitMultivariate(X, Y));
  expect(result.verdict).toBe("reliable");
  expect(stages).toContain("matching");
});

test("it can be cancelled, and its errors keep their place", async () => {
  const controller = new AbortController();
  const onProgress = () => controller.abort(new Error("enough"));
  await expect(
    fitMultivariateAsync(X, Y, { signal: controller.signal, onProgress }),
  ).rejects.toThrow("enough");
  await expect(fitMultivariateAsync(X, Y.with(5, [1, 2, Infinity]))).rejects.toMatchObject({
    name: "InputError",
    place: { response: 5, responseColumn: 2 },
  });
});

test("a solver serves one response, and is refused for several", () => {
  const { responses, ...shared } = fitMultivariate(
    X,
    Y.map(([first]) => [first]),
  );
  expect({ ...shared, ...responses[0] }).toEqual(
    fit(
      X,
      Y.map(([first]) => first),
    ),
  );
  expect(() => fitMultivariate(X, Y, { solver: "homotopy" })).toThrow(
    /`solver` is for one response/,
  );
});
