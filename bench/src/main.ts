// Prints the tables of docs/benchmarks.md.
import { parseArgs } from "node:util";
import { printRows } from "./recovery/measures.js";
import { describeMachine } from "./speed/machine.js";
import { runChild } from "./speed/process.js";
import { listTables } from "./speed/tables/index.js";

const USAGE = `pnpm bench [--quick] [--list] [WORD...]

  WORD      a table, or a part of a row's name; all must match, as in: roots "4 columns"
            The tables large and widest run only when they are named.
  --list    name the rows, and measure nothing
  --quick   small problems, run once: shows that the benchmarks work, and no more`;

function readArguments() {
  const flag = { type: "boolean", default: false } as const;
  try {
    return parseArgs({ options: { quick: flag, list: flag, help: flag }, allowPositionals: true });
  } catch (error) {
    console.error(`${(error as Error).message}\n\n${USAGE}`);
    return process.exit(2);
  }
}

const { values: flags, positionals: words } = readArguments();
const all = listTables(flags.quick);
const ids = all.map(({ id }) => id);
const isChosen = (id: string, name: string) =>
  words.every((word) =>
    ids.includes(word) ? word === id : name.toLowerCase().includes(word.toLowerCase()),
  );
const tables = all
  .filter(({ id, onRequest }) => !onRequest || flags.list || words.includes(id))
  .map((table) => ({ ...table, rows: table.rows.filter(({ name }) => isChosen(table.id, name)) }))
  .filter((table) => table.rows.length > 0);

/** A row gets a process of its own, so that its figures do not depend on the rows before it. */
function measure(id: string, name: string): string[] {
  if (process.stderr.isTTY) console.error(`${id}: ${name}`);
  try {
    return runChild<string[]>("measure-row", id, name, String(flags.quick));
  } catch (error) {
    console.error(`${id}: ${name}: ${(error as Error).message}`);
    process.exitCode = 1;
    return ["failed"];
  }
}

if (flags.help) {
  console.log(USAGE);
} else if (tables.length === 0) {
  console.error(`No row matches "${words.join(" ")}"; --list names them all.`);
  process.exitCode = 2;
} else if (flags.list) {
  for (const { id, rows } of tables) for (const { name } of rows) console.log(`${id}: ${name}`);
} else {
  console.log(`${describeMachine()}\n`);
  if (flags.quick) console.log("This is a quick run, whose times mean nothing.\n");
  for (const { id, title, header, rows, summary, method } of tables) {
    const lines = rows.map(({ name }) => [name, ...measure(id, name)]);
    printRows(title, header, summary ? [...lines, summary(lines)] : lines);
    console.log(`${method}\n`);
  }
}
