// Builds the command, showing the build's output only if it fails, and fits the example table.
import { spawnSync } from "node:child_process";

const FIT = ["fit", "examples/deliveries.csv", "--target", "fuel_litres"];

console.error("Building ai-em; the first time takes under a minute.");
const build = spawnSync("tsx scripts/build.ts --filter=@ai-em/cli... -- --no-dts", {
  shell: true,
  encoding: "utf8",
});
if (build.status !== 0) {
  console.error(build.stdout, build.stderr);
  process.exit(build.status ?? 1);
}

console.error(`\n$ ai-em ${FIT.join(" ")}\n`);
const fit = spawnSync(process.execPath, ["apps/cli/dist/bin.js", ...FIT], { stdio: "inherit" });
process.exitCode = fit.status ?? 1;
