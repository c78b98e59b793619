import type { Capability, Root, SolvableSystem } from "@ai-em/polynomial";

/** A system with its exact answer. */
export interface Case {
  readonly name: string;
  /** A solver that declares all of these must solve the case. Others may answer `incomplete`. */
  readonly needs: readonly Capability[];
  /** Builds the system afresh, so that no solver sees what another has changed. */
  system(): SolvableSystem;
  readonly roots: readonly Root[] | "infinitely many";
  /** Errors are relative to each coordinate, or to this if it is larger. Default 1. */
  readonly floor?: number;
}

/** A real coordinate, or the real and the imaginary part of one. */
export type Coordinate = number | readonly [re: number, im: number];

export function rootAt(coordinates: readonly Coordinate[], multiplicity = 1): Root {
  const re = coordinates.map((value) => (typeof value === "number" ? value : value[0]));
  const im = coordinates.map((value) => (typeof value === "number" ? 0 : value[1]));
  return { re, im, real: im.every((part) => part === 0), multiplicity };
}

/** A root and its conjugate. */
export function pairAt(coordinates: readonly Coordinate[], multiplicity = 1): Root[] {
  const root = rootAt(coordinates, multiplicity);
  return [root, { ...root, im: root.im.map((part) => 0 - part) }];
}
