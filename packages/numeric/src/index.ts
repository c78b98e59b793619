export { AiEmError, LimitError } from "./errors.js";
export { type Batch, type Handlers, type Job, type Progress, runJob } from "./job.js";
export {
  applyMatrix,
  invertGram,
  type Linearisation,
  linearise,
  solveGram,
  solveLinearised,
  trace,
  weightedGram,
} from "./least-squares.js";
export { addScaled, backSubstitute, dot, orthonormalise } from "./qr.js";
export { createRandom, type Random } from "./random.js";
export { argsort } from "./rank.js";
export { solveComplex, solveReal } from "./solve.js";
export { allocateColumns, combine, distance, norm, plus, scaled } from "./vectors.js";
export { type Kernel, loadKernel } from "./wasm.js";
