import { expect, test } from "vitest";
import { toJson } from "./terminal.js";

test.each([
  [{}],
  [{ absent: undefined, text: "a\u009bb", nested: { list: [1, null] } }],
  [{ long: Array.from({ length: 8193 }, (_, i) => i / 7), after: true }],
])("JSON in pieces says what JSON.stringify does, with no control character (%#)", (fields) => {
  const text = [...toJson(fields)].join("");
  expect(JSON.parse(text)).toEqual(JSON.parse(JSON.stringify(fields)));
  expect(text).not.toContain("\u009b");
});
