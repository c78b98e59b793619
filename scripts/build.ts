// Builds the workspace with turbo, whose telemetry only the environment can turn off.
// Arguments go to `turbo run build`.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";

const turbo = createRequire(import.meta.url).resolve("turbo/bin/turbo");
const command = [turbo, "run", "build", "--output-logs=errors-only", ...process.argv.slice(2)];
const { status } = spawnSync(process.execPath, command, {
  stdio: "inherit",
  env: { ...process.env, TURBO_TELEMETRY_DISABLED: "1", TURBO_TELEMETRY_MESSAGE_DISABLED: "1" },
});
process.exitCode = status ?? 1;
