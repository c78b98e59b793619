// The process that measures one row, and prints its cells as JSON.
import { listTables } from "./tables/index.js";

const [id, name, quick] = process.argv.slice(2);
const table = listTables(quick === "true").find((candidate) => candidate.id === id);
const row = table?.rows.find((candidate) => candidate.name === name);
console.log(JSON.stringify(await row?.measure()));
