export { type Family, type FamilyOptions, solveFamily } from "./family.js";
export { HomotopyError } from "./input.js";
export { type MixedVolumeOptions, mixedVolume } from "./mixed-volume.js";
export { homotopySolver, solve } from "./solve.js";
export type {
  HomotopyOptions,
  HomotopySolution,
  PathPoint,
  PathRecord,
  PathStatus,
} from "./types.js";
