// Prints the tables of docs/recovery.md. With a folder as its argument, it tries the verdict on the
// real tables there instead, with the pairings that match a second argument if there is one. With
// --points it prints only the table of several responses.
import { measurePointSets } from "./recovery/point-sets.js";
import { measureRealTables } from "./recovery/real-tables.js";
import { measureSimulations } from "./recovery/simulations.js";

const [folder, only] = process.argv.slice(2);
if (folder === "--points") measurePointSets();
else if (folder) await measureRealTables(folder, only);
else {
  measureSimulations();
  measurePointSets();
}
