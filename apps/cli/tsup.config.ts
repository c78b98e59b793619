import { defineConfig } from "tsup";
import { library } from "../../tsup.config.js";

// Splitting keeps each command's work in a chunk of its own, which --help never loads.
export default defineConfig({
  ...library,
  entry: ["src/bin.ts"],
  format: ["esm"],
  platform: "node",
  splitting: true,
  dts: false,
});
