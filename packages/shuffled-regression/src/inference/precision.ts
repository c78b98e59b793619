import { intervalFactor } from "../core/quantiles.js";

/** The spread of the signal, against which errors are measured. */
export function signalSpread(spread: number, noise: number): number {
  return Math.sqrt(Math.max(spread ** 2 - noise ** 2, (0.1 * spread) ** 2));
}

/** The expected error as a share of the signal, widened where few residuals estimate the noise. */
export function relativeError(variance: number, freedom: number, signal: number): number {
  const widening = freedom > 60 ? 1 : intervalFactor(0.95, freedom) / 2;
  return (widening * Math.sqrt(variance)) / signal;
}
