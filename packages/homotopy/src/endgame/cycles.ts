import { groupOnTorus, type TorusPoint } from "../torus/point.js";

/** One path's turn around t = 0. */
export interface Turn {
  readonly samples: readonly TorusPoint[];
  /** How often each unknown turned about 0 meanwhile. It is whole only over a closed loop. */
  readonly windings: readonly number[];
  /** The accuracy of the samples, in bits. */
  readonly resolution: number;
}

/** How turns link up. */
export interface Links<T> {
  /** Closed loops, in which each turn ends where the next begins. */
  readonly cycles: T[][];
  /** Turns that begin or end together. Paths never meet, so a tracker has jumped. */
  readonly clashes: T[];
}

/** A turn permutes the paths. Turns that lead to a path that is not among them are left out. */
export function linkTurns<T extends Turn>(turns: readonly T[]): Links<T> {
  const ends = turns.flatMap((turn) => {
    const error = 2 ** -turn.resolution;
    return [
      { turn, error, begins: true, point: turn.samples[0] },
      { turn, error, begins: false, point: turn.samples[turn.samples.length - 1] },
    ];
  });
  const next = new Map<T, T>();
  const clashes = new Set<T>();
  for (const group of groupOnTorus(ends)) {
    const leaving = group.filter((end) => end.begins).map((end) => end.turn);
    const arriving = group.filter((end) => !end.begins).map((end) => end.turn);
    for (const side of [leaving, arriving]) {
      if (side.length > 1) for (const turn of side) clashes.add(turn);
    }
    if (leaving.length === 1 && arriving.length === 1) next.set(arriving[0], leaving[0]);
  }
  const cycles: T[][] = [];
  const seen = new Set(clashes);
  for (const first of turns) {
    const cycle: T[] = [];
    let turn: T | undefined = first;
    for (; turn && !seen.has(turn); turn = next.get(turn)) {
      seen.add(turn);
      cycle.push(turn);
    }
    if (turn === first && cycle.length > 0) cycles.push(cycle);
  }
  return { cycles, clashes: [...clashes] };
}
