// Compiles each `assembly/NAME.ts` of the current package to `src/kernels/NAME.wasm.ts`,
// a module that holds the WebAssembly as text, so that users need no loader.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";

const FLAGS = "-O3 --noAssert --runtime stub --enable simd --use abort= --importMemory".split(" ");
// The compiler gets a plain process of its own. Under the TypeScript loader, or its own command,
// many megabytes of JavaScript and source maps are processed first, which takes several times longer.
// Its optimiser is itself WebAssembly, and runs too briefly to repay being optimised by V8.
const COMPILER = `
  import { setFlagsFromString } from "node:v8";
  setFlagsFromString("--liftoff-only");
  const { default: asc } = await import("assemblyscript/asc");
  const { error } = await asc.main(process.argv.slice(1), { stderr: process.stderr });
  process.exit(error ? 1 : 0);`;

mkdirSync("src/kernels", { recursive: true });
for (const file of readdirSync("assembly").filter((name) => name.endsWith(".ts"))) {
  const output = `src/kernels/${file.replace(/\.ts$/, ".wasm")}`;
  const command = [`assembly/${file}`, "--outFile", output, ...FLAGS];
  execFileSync(process.execPath, ["--input-type=module", "-e", COMPILER, ...command], {
    stdio: "inherit",
  });
  const text = readFileSync(output).toString("base64");
  rmSync(output);
  writeFileSync(
    `${output}.ts`,
    `// Built from assembly/${file}.\nexport const binary: string = "${text}";\n`,
  );
}
