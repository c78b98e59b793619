#!/usr/bin/env node
import { run } from "./program.js";

for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    // The reader, such as `head`, has all that it wants. Files that were asked for are still written.
    if (error.code === "EPIPE") return;
    if (stream === process.stdout) console.error(`error: cannot print: ${error.message}`);
    process.exit(1);
  });
}

await run(process.argv);
