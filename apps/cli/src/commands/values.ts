// Parsers for the values of flags.
import { InvalidArgumentError } from "commander";

function numberThat(holds: (value: number) => boolean, wanted: string) {
  return (text: string): number => {
    const value = text.trim() === "" ? Number.NaN : Number(text);
    if (Number.isNaN(value) || !holds(value)) throw new InvalidArgumentError(`Give ${wanted}.`);
    return value;
  };
}

export const anyNumber = numberThat(() => true, "a number");
export const notNegative = numberThat((value) => value >= 0, "a number, 0 or more");
export const integer = numberThat(Number.isSafeInteger, "a whole number");
export const natural = numberThat(
  (n) => Number.isInteger(n) && n >= 0,
  "a whole number, 0 or more",
);
export const positive = numberThat(
  (n) => Number.isInteger(n) && n > 0,
  "a whole number, 1 or more",
);

/** Gathers the values of a flag that may be repeated. */
export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

/** Gathers values that are parted by commas, over repeats of the flag. */
export function list(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(",").map((item) => item.trim())];
}

/** Reads "3:17,5:9". */
export function pairs(text: string, earlier: [number, number][] = []): [number, number][] {
  const read = list(text).map((item): [number, number] => {
    const parts = /^(\d+):(\d+)$/.exec(item);
    if (!parts) throw new InvalidArgumentError("Give pairs such as 3:17,5:9.");
    return [Number(parts[1]), Number(parts[2])];
  });
  return [...earlier, ...read];
}

const DELIMITER_NAMES = new Map([
  ["tab", "\t"],
  ["\\t", "\t"],
  ["space", " "],
  ["comma", ","],
  ["semicolon", ";"],
]);

export function delimiter(text: string): string {
  return DELIMITER_NAMES.get(text.toLowerCase()) ?? text;
}
