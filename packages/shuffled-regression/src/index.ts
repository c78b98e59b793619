export { type AiEmOptions, type AiEmResult, aiEm } from "./algebra/ai-em.js";
export { type PowerSumRootsOptions, planPowerSumRoots, powerSumRoots } from "./algebra/roots.js";
export { fitBaseline } from "./baselines/baseline.js";
export type { BaselineMethod, BaselineOptions, BaselineResult } from "./baselines/types.js";
export type { DesignInput, FlatMatrix, MatrixLike } from "./design/read.js";
export { InputError, type InputErrorCode, type InputPlace } from "./errors.js";
export { fit, fitHandlers, planFit } from "./fit/fit.js";
export type {
  Alternative,
  FitOptions,
  FitResult,
  Interval,
  KnownPair,
  Verdict,
} from "./fit/types.js";
export { loadModel, type Model, predict, saveModel } from "./model.js";
export { type SimulateOptions, type Simulation, simulate } from "./simulate.js";
