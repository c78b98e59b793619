import { readdirSync, rmSync } from "node:fs";
import { build, type Plugin } from "esbuild";
import { defineConfig, type Options } from "tsup";
import { library } from "../../tsup.config.js";

const useWebWorkers: Plugin = {
  name: "use-web-workers",
  setup(bundler) {
    bundler.onResolve({ filter: /\/node-backend\.js$/ }, ({ kind, resolveDir }) =>
      bundler.resolve("./web-backend.js", { kind, resolveDir }),
    );
  },
};

/** The Web Worker with all that it imports, as one script. */
async function bundleWebWorker(): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: ["src/threads/web-worker.ts"],
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
    write: false,
  });
  return outputFiles[0].text;
}

/**
 * With each module an entry, index.js only re-exports. A bundler then drops the files, and so the
 * packages, that its user's imports do not reach, whatever those do as they load.
 */
const modules = readdirSync("src")
  .filter((name) => /(?<!\.test)\.ts$/.test(name))
  .map((name) => `src/${name}`);

export default defineConfig(async (): Promise<Options[]> => {
  // The builds run side by side, so none of them may clean.
  rmSync("dist", { recursive: true, force: true });
  const common: Options = { ...library, clean: false };
  const node: Options = { ...common, platform: "node", removeNodeProtocol: false };
  const code: Options = { format: "esm", dts: false };
  return [
    { ...node, dts: { ...(library.dts as object), only: true } },
    { ...node, ...code, entry: modules },
    // The shims give the CommonJS build an import.meta.url, from which it finds the worker.
    { ...node, ...code, format: "cjs", shims: true },
    { ...common, ...code, entry: { worker: "src/threads/node-worker.ts" } },
    {
      ...common,
      ...code,
      entry: modules,
      outDir: "dist/browser",
      esbuildPlugins: [useWebWorkers],
      define: { WEB_WORKER_SOURCE: JSON.stringify(await bundleWebWorker()) },
    },
  ];
});
