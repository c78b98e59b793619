import { faultAt, type Source, type Token, tokenise } from "./tokens.js";

/** The tokens of each equation. The last token of each is the one that ended it. */
export type Equations = Token[][];

const isSymbol = (token: Token | undefined, symbols: string): boolean =>
  token?.kind === "symbol" && symbols.includes(token.text);

/** A text that holds one equation, on any number of lines and with an optional final semicolon. */
export function readOne(source: Source): Token[] {
  const tokens = [...tokenise(source)].filter((token) => token.kind !== "newline");
  return isSymbol(tokens.at(-2), ";") ? tokens.slice(0, -1) : tokens;
}

/**
 * A text of several equations. Semicolons and commas part them. So do line breaks, unless a bracket
 * is open, an operator is waiting for its operand, or the text ends with a semicolon.
 */
export function readMany(source: Source): Equations {
  const tokens = [...tokenise(source)];
  const last = tokens.findLast(({ kind }) => kind !== "newline" && kind !== "end");
  const linesEnd = !isSymbol(last, ";");
  const equations: Equations = [];
  let current: Token[] = [];
  let depth = 0;
  tokens.forEach((token, index) => {
    if (isSymbol(token, "([{")) depth++;
    if (isSymbol(token, ")]}")) depth--;
    if (token.text === "," && isDecimalComma(tokens[index - 1], token, tokens[index + 1])) {
      throw faultAt(
        token,
        "a comma between digits is ambiguous. Write decimals with a point, and put a space after a comma that parts equations.",
      );
    }
    if (token.kind === "newline") {
      if (!linesEnd || depth > 0 || isSymbol(current.at(-1), "+-*/^=")) return;
    } else if (token.kind !== "end" && !isSymbol(token, ";,")) {
      current.push(token);
      return;
    }
    if (current.length > 0) equations.push([...current, token]);
    current = [];
  });
  if (equations.length === 0) throw faultAt(tokens[tokens.length - 1], "there are no equations.");
  return equations;
}

function isDecimalComma(before: Token | undefined, comma: Token, after: Token): boolean {
  return (
    before?.kind === "number" && after.kind === "number" && after.position === comma.position + 1
  );
}

/** What PHCpack's first line declares. */
export interface PhcHeader {
  readonly equationCount: number;
  readonly variableCount: number | undefined;
  readonly length: number;
}

/** Reads a first line of one or two counts, if the text has one and has semicolons after it. */
export function readPhcHeader(text: string): PhcHeader | undefined {
  const match = /^\s*(\d+)(?:[ \t]+(\d+))?[ \t]*[\r\n]/.exec(text);
  if (!match || !text.includes(";")) return undefined;
  const variableCount = match[2] === undefined ? undefined : Number(match[2]);
  return { equationCount: Number(match[1]), variableCount, length: match[0].length };
}

/** The declared number of equations, each ended by a semicolon. Titles and solutions may follow. */
export function readPhc(source: Source, header: PhcHeader): Equations {
  if (header.equationCount === 0) throw faultAt({ source, position: 0 }, "there are no equations.");
  const equations: Equations = [];
  let current: Token[] = [];
  for (const token of tokenise(source, header.length)) {
    if (token.kind === "end") {
      throw faultAt(
        token,
        `the first line declares ${header.equationCount} equations, but only ${equations.length} end with a semicolon.`,
      );
    }
    if (token.kind !== "newline") current.push(token);
    if (!isSymbol(token, ";")) continue;
    if (equations.push(current) === header.equationCount) break;
    current = [];
  }
  return equations;
}
