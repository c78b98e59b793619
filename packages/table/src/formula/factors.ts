// Ties the names and calls of a formula to the columns of a table.

import { holdsLabels } from "../columns/kinds.js";
import { quote } from "../errors.js";
import { columnsNamed, findColumn } from "../names.js";
import type { Column, Predictor, Table } from "../types.js";
import { argument, compile, isPi, rename } from "./arithmetic.js";
import { formulaError, type Node, parseExpression, print } from "./syntax.js";

const AS_LABELS = ["C", "factor", "as.factor", "relevel"];

/** What a name or a call stands for. The columns of `indicators` are labels whatever they hold. */
export function readFactors(node: Node, table: Table, indicators: readonly Column[]): Predictor[] {
  if (node.kind === "name" || node.kind === "text") {
    const column = findColumn(table, node.text, "formula");
    const isLabels = indicators.includes(column) || holdsLabels(table, column);
    return [isLabels ? { column: column.name, levels: [] } : { column: column.name }];
  }
  if (node.kind === "call" && AS_LABELS.includes(node.text)) return [readLabels(node, table)];
  if (node.kind === "call" && node.text === "poly") return readPowers(node, table);
  return [readQuantity(node, table)];
}

/** A column of numbers, or a function of some. */
export function readQuantity(node: Node, table: Table): Predictor {
  if (node.kind === "name" || node.kind === "text") {
    return { column: findColumn(table, node.text, "formula").name };
  }
  // An unknown function is the first thing to report, since its arguments need not be columns.
  compile(node, () => () => 0);
  const names = new Set<string>();
  const resolved = rename(node, (name) => {
    if (isPi(name) && columnsNamed(table, name).length === 0) return name;
    const column = findColumn(table, name, "formula");
    names.add(column.name);
    return column.name;
  });
  if (names.size === 0) throw formulaError(node, `${quote(print(node))} uses no column.`);
  return { column: print(resolved), inputs: [...names].map((column) => ({ column })) };
}

/** C(site), factor(site), C(site, Treatment("west")) or relevel(site, ref = "west"). */
function readLabels(node: Node, table: Table): Predictor {
  if (node.kind === "name") {
    return { column: findColumn(table, node.text, "formula").name, levels: [] };
  }
  if (node.kind === "call" && AS_LABELS.includes(node.text) && node.inputs.length <= 2) {
    const [inner, coding] = node.inputs;
    const labels = readLabels(inner, table);
    if (!coding) return labels;
    if (node.text === "relevel" && argument(coding, "ref").kind === "text") {
      return { ...labels, baseline: argument(coding, "ref").text };
    }
    if (coding.kind === "call" && coding.text === "Treatment") {
      const { kind, text } = argument(coding.inputs[0], "reference");
      if (kind === "text" || kind === "number") return { ...labels, baseline: text };
    }
  }
  const message = `write labels as C(site), and their baseline as C(site, Treatment("west")) or relevel(site, ref = "west").`;
  throw formulaError(node, message);
}

/** poly(x, 3, raw = TRUE) is x + I(x^2) + I(x^3). */
function readPowers(node: Extract<Node, { kind: "call" }>, table: Table): Predictor[] {
  const [base, second = base, third] = node.inputs;
  const degree = print(argument(second, "degree"));
  const isRaw = node.inputs.length === 3 && /^raw = (?:T|TRUE|True)$/.test(print(third));
  if (!isRaw || !/^[1-9]$/.test(degree)) {
    const message =
      "only plain powers are fitted, not orthogonal ones. Write poly(x, 2, raw = TRUE), with a degree up to 9.";
    throw formulaError(node, message);
  }
  const first = readQuantity(base, table);
  const text = base.kind === "name" || base.kind === "call" ? print(base) : `(${print(base)})`;
  return Array.from({ length: Number(degree) }, (_, k) =>
    k === 0 ? first : readQuantity(parseExpression(`I(${text}^${k + 1})`), table),
  );
}
