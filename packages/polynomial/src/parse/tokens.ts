import { ParseError } from "../errors.js";

/** A text being parsed, with its index when it is one of a list. */
export interface Source {
  readonly text: string;
  readonly equation?: number;
}

/** A number, a name, an operator in its plain spelling, a line break, or the end of the text. */
export interface Token {
  readonly kind: "number" | "name" | "symbol" | "newline" | "end";
  readonly text: string;
  readonly source: Source;
  readonly position: number;
}

/** The error for a fault at a token. */
export function faultAt(
  { source, position }: Pick<Token, "source" | "position">,
  cause: string,
  exceeded?: { limit: number; option?: string },
): ParseError {
  const lines = source.text.slice(0, position).split(/\r\n|\r|\n/);
  const column = [...lines[lines.length - 1]].length + 1;
  const at = { position, line: lines.length, column, equation: source.equation };
  return new ParseError(cause, at, exceeded);
}

const SPELLINGS = new Map([
  ...["−", "–", "‐", "‑", "﹣", "－"].map((dash): [string, string] => [dash, "-"]),
  ...["×", "·", "⋅", "∗"].map((dot): [string, string] => [dot, "*"]),
  ["**", "^"],
  ["==", "="],
  ["÷", "/"],
  ["⁄", "/"],
]);
const SYMBOLS = new Set("+-*/^=()[]{};,");
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

const TOKEN = new RegExp(
  [
    /(?<newline>\r\n|\r|\n)/,
    /(?<blank>[^\S\r\n]+|\u200b|#[^\r\n]*)/,
    /(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+−]?\d+)?)/,
    /(?<name>[\p{L}_][\p{L}\p{M}\d_₀-₉]*(?:\[\d+\])?)/u,
    /(?<raised>[⁰¹²³⁴-⁹]+)/,
    /\*\*|==|./,
  ]
    .map((pattern) => pattern.source)
    .join("|"),
  "suy",
);

/** Cuts a text into tokens, from `start` on. It is lazy, so what is never read may hold anything. */
export function* tokenise(source: Source, start = 0): Generator<Token, void> {
  let position = start;
  const token = (kind: Token["kind"], text: string): Token => ({ kind, text, source, position });
  while (position < source.text.length) {
    TOKEN.lastIndex = position;
    const match = TOKEN.exec(source.text) as RegExpExecArray;
    const { newline, blank, number, name, raised } = match.groups ?? {};
    if (newline) yield token("newline", newline);
    else if (number) yield token("number", number.replace("−", "-"));
    else if (name) yield token("name", name);
    else if (raised) {
      yield token("symbol", "^");
      yield token("number", [...raised].map((digit) => SUPERSCRIPTS.indexOf(digit)).join(""));
    } else if (!blank) {
      const symbol = SPELLINGS.get(match[0]) ?? match[0];
      if (!SYMBOLS.has(symbol)) {
        throw faultAt({ source, position }, `${describeCharacter(symbol)} has no meaning here.`);
      }
      yield token("symbol", symbol);
    }
    position += match[0].length;
  }
  yield token("end", "");
}

/** Invisible and control characters are named by their code, so that a message is safe to print. */
function describeCharacter(character: string): string {
  if (!/[\p{C}\p{Z}\p{M}]/u.test(character)) return `"${character}"`;
  const code = (character.codePointAt(0) as number).toString(16).toUpperCase();
  return `the character U+${code.padStart(4, "0")}`;
}

const LONGEST_QUOTE = 30;

/** A token as a message names it. */
export function describeToken({ kind, text }: Token): string {
  if (kind === "end") return "the end of the text";
  if (kind === "newline") return "the end of the line";
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`;
}
