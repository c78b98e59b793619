import { createRandom, LimitError } from "@ai-em/numeric";
import type { PolynomialSystem } from "@ai-em/polynomial";
import { checkSystem, HomotopyError, readOptions } from "./input.js";
import { findMixedCells, GREATEST_VOLUME, liftAtRandom } from "./polyhedral/mixed-cells.js";

/** Options of {@link mixedVolume}. */
export interface MixedVolumeOptions {
  /**
   * Whether to count as if each equation had a constant term. The result then bounds the roots with
   * zero coordinates too, and is the number of paths that `solve` starts with. Default false.
   */
  readonly affine?: boolean;
  /** Milliseconds after which a `LimitError` is thrown. Default none. */
  readonly timeBudget?: number;
}

/**
 * The mixed volume of the Newton polytopes of a square system. By Bernstein's theorem it bounds the
 * number of isolated roots with no zero coordinate, and general coefficients reach it.
 *
 * @throws {@link HomotopyError} unless there are as many equations as unknowns.
 * @example
 * mixedVolume(parseSystem(["x*y + x + 1", "x*y + y + 2"])); // 2, where the degrees allow 4
 */
export function mixedVolume<T>(
  system: PolynomialSystem<T>,
  options: MixedVolumeOptions = {},
): number {
  checkSystem(system);
  const { seed, deadline } = readOptions(options);
  const n = system.variables.length;
  if (system.equations.length !== n) {
    throw new HomotopyError(
      "not-square",
      `A mixed volume needs as many equations as unknowns, not ${system.equations.length} for ${n}.`,
    );
  }
  const supports = system.equations.map(({ terms }) => {
    const support = terms.map(({ exponents }) => [...exponents]);
    const lacksConstant = support.every((point) => point.some((exponent) => exponent > 0));
    return options.affine && lacksConstant ? [...support, new Array<number>(n).fill(0)] : support;
  });
  const random = createRandom(seed);
  let volume = 0;
  const found = (cell: { volume: number }): void => {
    volume += cell.volume;
  };
  if (findMixedCells(liftAtRandom(supports, random), random, { found, deadline })) return volume;
  if (Date.now() > deadline) {
    throw new LimitError(
      `The time budget ran out, with a mixed volume of at least ${volume}. The option \`timeBudget\` raises it.`,
      { limit: options.timeBudget ?? 0, option: "timeBudget" },
    );
  }
  throw new LimitError(
    `The degrees are too high: the search met a cell of a volume over the limit of ${GREATEST_VOLUME}.`,
    { limit: GREATEST_VOLUME },
  );
}
