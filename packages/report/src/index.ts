export type { Figure, PlotOptions } from "./canvas.js";
export {
  type CoefficientRow,
  formatCoefficients,
  formatNumber,
  formatRivals,
  formatShare,
} from "./format.js";
export { type ReportOptions, renderReport } from "./page.js";
export { plotCoefficients, plotResiduals, plotRivals, plotSorted } from "./plots.js";
export { type FitInput, type FitSummary, type Point, summariseFit } from "./summary.js";
