import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";

/** Each imports only from those before it, types and lazy imports included. */
const LAYERS = ["status", "schemas", "reproduce", "commands", "io", "actions", "program", "bin"];

const source = dirname(fileURLToPath(import.meta.url));
const layerOf = (path) => LAYERS.indexOf(path.split(sep)[0].replace(/\.[jt]s$/, ""));
const files = readdirSync(source, { recursive: true, encoding: "utf8" }).filter(
  (path) => path.endsWith(".ts") && !path.endsWith(".test.ts"),
);

it("gives every file a layer", () => {
  expect(files).toContain("program.ts");
  expect(files.filter((path) => layerOf(path) < 0)).toEqual([]);
});

it("imports in one direction", () => {
  const upwards = files.flatMap((path) =>
    [...readFileSync(join(source, path), "utf8").matchAll(/(?:from |import\(?\s*)"(\.[^"]+)"/g)]
      .filter(([, imported]) => layerOf(join(dirname(path), imported)) > layerOf(path))
      .map(([, imported]) => `${path} imports ${imported}`),
  );
  expect(upwards).toEqual([]);
});
