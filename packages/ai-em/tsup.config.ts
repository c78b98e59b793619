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

export default defineConfig(async (): Promise<Options[]> => {
  const extra: Options = { ...library, format: "esm", dts: false, clean: false };
  const others = ["!worker.js", "!browser.js"];
  return [
    // The shims give the CommonJS build an import.meta.url, from which it finds the worker.
    { ...library, shims: true, platform: "node", removeNodeProtocol: false, clean: others },
    { ...extra, entry: { worker: "src/threads/node-worker.ts" } },
    {
      ...extra,
      entry: { browser: "src/index.ts" },
      esbuildPlugins: [useWebWorkers],
      define: { WEB_WORKER_SOURCE: JSON.stringify(await bundleWebWorker()) },
    },
  ];
});
