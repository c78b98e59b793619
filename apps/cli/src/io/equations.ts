import { existsSync } from "node:fs";
import { ParseError } from "@ai-em/polynomial";
import type { SystemFlags } from "../commands/system.js";
import { usageError } from "./errors.js";
import { readText, STANDARD_STREAM } from "./input.js";

/** No polynomial has a letter straight after a point, unless a digit stands before it: 1.e3. */
const FILE_NAME = /\D\.[a-z]\w*$|\.[a-z]{2,}$/i;

/** Parses the equations that were given as arguments, in a file or on standard input. */
export async function readSystem<System extends { readonly equations: readonly unknown[] }>(
  words: readonly string[],
  { file }: SystemFlags,
  parse: (input: string | readonly string[]) => System,
): Promise<System> {
  const flag = words.find((word) => /^--[a-z]/i.test(word));
  if (flag) throw usageError(`unknown option '${flag}'.`);
  if (file !== undefined && words.length > 0) {
    throw usageError("give the equations as arguments or with --file, not both.");
  }
  if (file === undefined && words.length === 0 && process.stdin.isTTY) {
    throw usageError('give some equations, such as "x^2 = 2", or a --file of them.');
  }
  const [first = STANDARD_STREAM] = words;
  const isFile =
    first === STANDARD_STREAM ||
    FILE_NAME.test(first) ||
    (/\w{2}/.test(first) && existsSync(first));
  const path = file ?? (words.length <= 1 && isFile ? first : undefined);
  const input = path === undefined ? (words.length === 1 ? first : words) : await readText(path);
  try {
    return parse(input);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const text = typeof input === "string" ? input : input[error.equation ?? 0];
    const source = path && path !== STANDARD_STREAM ? `${path}: ` : "";
    throw usageError(`${source}${error.message}${pointAt(text, error)}`);
  }
}

/** Characters shown on each side of a fault. */
const CONTEXT = 36;

function pointAt(text: string, { line, column }: ParseError): string {
  const start = Math.max(0, column - 1 - CONTEXT);
  const excerpt = text.split(/\r\n?|\n/)[line - 1]?.slice(start, column + CONTEXT);
  if (!excerpt) return "";
  return `\n  ${excerpt.replaceAll("\t", " ")}\n  ${" ".repeat(column - 1 - start)}^`;
}
