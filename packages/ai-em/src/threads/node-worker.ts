// The entry point of a worker thread in Node: the pool calls the default export.
export { doTask as default } from "./tasks.js";
