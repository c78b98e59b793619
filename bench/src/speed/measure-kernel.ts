// The process that times a kernel's work. With "refuse", that one kernel fails to start, as it would
// where there is no WebAssembly, and its TypeScript twin runs.
import { listKernelWork } from "./kernel-work.js";

const [marker, mode, quick] = process.argv.slice(2);
let wasAskedFor = false;

WebAssembly.Instance = class extends WebAssembly.Instance {
  constructor(module: WebAssembly.Module, imports?: WebAssembly.Imports) {
    super(module, imports);
    if (!(marker in this.exports)) return;
    wasAskedFor = true;
    if (mode === "refuse") throw new Error("This kernel is turned off.");
  }
};

const outcome = listKernelWork(quick === "true")
  .find((work) => work.marker === marker)
  ?.run();
if (!wasAskedFor) throw new Error(`The work never started the kernel that exports ${marker}.`);
console.log(JSON.stringify(outcome));
