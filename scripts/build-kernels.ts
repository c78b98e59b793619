// Compiles each `assembly/NAME.ts` of the current package to `src/kernels/NAME.wasm.ts`,
// a module that holds the WebAssembly as text, so that users need no loader.
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const FLAGS = ["-O3", "--noAssert", "--runtime", "stub", "--enable", "simd", "--use", "abort="];

async function compile(source: string): Promise<Uint8Array> {
  let binary: Uint8Array = new Uint8Array();
  const { error, stderr } = await asc.main([source, "--outFile", "kernel.wasm", ...FLAGS], {
    writeFile: (_name, contents) => {
      if (typeof contents !== "string") binary = contents;
    },
  });
  if (error) throw new Error(`${source} did not compile:\n${stderr.toString()}`);
  return binary;
}

mkdirSync("src/kernels", { recursive: true });
for (const file of readdirSync("assembly").filter((name) => name.endsWith(".ts"))) {
  const text = Buffer.from(await compile(`assembly/${file}`)).toString("base64");
  writeFileSync(
    `src/kernels/${file.replace(/\.ts$/, ".wasm.ts")}`,
    `// Built from assembly/${file}.\nexport const binary: string = "${text}";\n`,
  );
}
