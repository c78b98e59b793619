import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

/** Each may import from those before it. */
const LAYERS = [
  "kernels",
  "core",
  "input",
  "matching",
  "optimise",
  "objectives",
  "starts",
  "inference",
  "multistart",
  "estimators",
  "verdict",
  "fit",
  "paper",
];

const here = new URL(".", import.meta.url);
const imports = readdirSync(here, { recursive: true })
  .map((file) => file.replaceAll("\\", "/"))
  .filter((file) => file.includes("/") && /(?<!\.test)\.ts$/.test(file))
  .flatMap((file) =>
    [...readFileSync(new URL(file, here), "utf8").matchAll(/from "(\.[^"]+)"/g)].map(
      ([, path]) => ({
        from: file.split("/"),
        to: posix.join(posix.dirname(file), path).split("/"),
      }),
    ),
  );

test("folders import in one direction, types included", () => {
  expect(imports.length).toBeGreaterThan(100);
  const level = ([folder]) => LAYERS.indexOf(folder);
  expect(imports.filter(({ from, to }) => level(to) < 0 || level(to) > level(from))).toEqual([]);
});

test("no estimator imports another", () => {
  const among = imports.filter(({ from, to }) => from[0] === "estimators" && to[0] === from[0]);
  expect(among.filter(({ from, to }) => from[1] !== to[1])).toEqual([]);
});
