import { greekLetter, plainName } from "./names.js";
import { blank, type Dialect, name, type Rule, symbol } from "./rule.js";
import { quote } from "./tokens.js";
import { functionNamed } from "./words.js";

/** Whether any of the texts is LaTeX, and if so what ends its lines. Comments do not count. */
export function detectLatex(texts: readonly string[]): Dialect["latex"] {
  const code = texts.map((text) => text.replace(/#.*/g, ""));
  if (code.some((text) => text.includes("\\\\"))) return "rows";
  // `\[Alpha]` is Mathematica's.
  const sign = /\\(?:[A-Za-z({]|\[(?![A-Z][A-Za-z]+\]))|^\s*\$/;
  return code.some((text) => sign.test(text)) ? "lines" : undefined;
}

function command([whole, word]: RegExpExecArray) {
  if (/^[dtc]?frac$/.test(word)) return symbol("\\frac");
  if (word === "sqrt") return symbol("√");
  if (word === "cdot" || word === "times") return symbol("*");
  if (word === "div") return symbol("/");
  if (word === "land" || word === "wedge") return symbol(";");
  if (/^(?:left|right|[bB]igg?[lr]?|q?quad|nonumber|notag|displaystyle)$/.test(word)) return [];
  return functionNamed(word) ? name(word) : `${quote(whole)} has no meaning here.`;
}

/** The rules that come before the common ones in LaTeX. */
export const LATEX_RULES: readonly Rule[] = [
  [/\r\n|\r|\n/y, (_, { latex }) => (latex === "rows" ? [] : undefined)],
  [/\\\\(?:\[[\d.]+[a-z]{2}\])?/y, () => [["newline", "\n"]]],
  [/\$+|\\[()[\]]/y, () => symbol(";")],
  // The brace that gathers a system has no partner.
  [/\\left *\\\{(?=\s*\\begin)|\\right *\./y, blank],
  [/\\begin\{(?:array|alignat\*?|alignedat)\}\{[^{}]*\}/y, blank],
  [/\\(?:label|tag)\{[^{}]*\}|\\[,;:! ]|~|%.*|\.(?=[\s$]|\\[\])\\]|\\end|$)/y, blank],
  [
    /\\begin\{(?:equation|align|gather|eqnarray|multline|split|d?cases|[pb]?matrix)[a-z]*\*?\}/y,
    blank,
  ],
  [/\\end\{[a-z]+\*?\}/y, blank],
  // Between two operands, & could part equations or columns.
  [/&(?=\s*[-+=&])|&(?<=(?:[-+=&}\r\n]|\\\\|^)\s*&)/y, blank],
  [/\\([{}])/y, ([, brace]) => symbol(brace)],
  [
    /\p{L}[\p{L}\d]{0,30}(?![\p{L}\d_])/uy,
    ([word], { known }) => (known.has(word) || functionNamed(word) ? name(word) : undefined),
  ],
  [
    /(\p{L}|\\(?:mathrm|mathit)\{\p{L}+\}|\\[A-Za-z]+)(?:_(?:\d+|\p{L}|\\[A-Za-z]+|\{(?:[\p{L}\d,+\- \\]|\{\p{L}+\})+\}))?/uy,
    ([whole, stem]) => {
      const isCommand = /^\\[A-Za-z]+$/.test(stem) && !greekLetter(stem.slice(1));
      return isCommand ? undefined : name(plainName(whole));
    },
  ],
  [/\\operatorname\{([a-z]+)\}/y, command],
  [/\\([A-Za-z]+)/y, command],
  [/_/y, () => "a subscript must come straight after its name."],
];
