export {
  type ConformanceFailure,
  type ConformanceOptions,
  type ConformanceTest,
  checkSolver,
  conformanceTests,
} from "./conformance.js";
