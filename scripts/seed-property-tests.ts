import fc from "fast-check";

// A failure must repeat on the next run and on another machine.
fc.configureGlobal({ seed: 1729 });
