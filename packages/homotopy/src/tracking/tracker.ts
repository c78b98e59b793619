import type { Lane } from "./lane.js";

/** The work done on one path. */
export interface Effort {
  steps: number;
  rejectedSteps: number;
  /** The highest precision used, in bits. */
  precision: number;
}

/** How a tracker chooses its steps, and when it gives up. */
export interface Settings {
  /** 0 at first, and one more for each time that the path is tracked again. */
  readonly care: number;
  /** Multiplies the aims of a step. */
  readonly boldness?: number;
  readonly firstStep: number;
  readonly longestStep: number;
  readonly shortestStep: number;
  /** The most steps tried, accepted or not. */
  readonly budget: number;
  /** As from `Date.now()`. */
  readonly deadline: number;
}

/**
 * A step aims for a first correction of this size and for this ratio of the second to the first.
 * The ratio is about the predictor's error over the distance to the next path.
 */
const AIMED_ERROR = 0.01;
const AIMED_CONTRACTION = 0.02;
/** A step is rejected when it misses an aim by this factor. */
const ALLOWANCE = 10;
/** Each level of care divides the aims by this. */
const CARE_FACTOR = 8;
/** Until it contracts this fast, Newton's method may only be wandering among close paths. */
const CONVERGING = 0.1;
/** In a valley, a step aims for an error of this share of its length. */
const VALLEY_ERROR = 1e-3;
const MOST_CORRECTIONS = 14;
const GREATEST_GROWTH = 2.5;
const GREATEST_SHRINK = 0.1;
const STEPS_BETWEEN_CLOCKS = 32;

/** Adaptive predictor-corrector steps along one path. */
export class Tracker {
  private u = 0;
  private step: number;
  private tried = 0;
  private readonly strictness: number;
  /** Equations are scaled to size 1, so a residual this small is rounding error. */
  private readonly noise: number;

  constructor(
    private readonly lane: Lane,
    private readonly settings: Settings,
    private readonly effort: Effort,
    private readonly onStep?: (u: number) => void,
  ) {
    this.strictness = CARE_FACTOR ** settings.care / (settings.boldness ?? 1);
    this.step = settings.firstStep / (1 + settings.care);
    this.noise = 2 ** (2 - lane.bits);
    effort.precision = Math.max(effort.precision, lane.bits);
  }

  /** Corrects at a fixed t for as long as that helps. Returns the last correction's size. */
  settle(): number {
    let size = this.lane.correct();
    for (let k = 1; k < MOST_CORRECTIONS && this.lane.residual > this.noise; k++) {
      const previous = size;
      size = this.lane.correct();
      if (!(size < previous / 2)) break;
    }
    return size;
  }

  /** Follows the path to u = `end`, or until `hasArrived` after a step. False if it cannot. */
  advance(end: number, hasArrived?: (u: number) => boolean): boolean {
    const { lane, settings, effort } = this;
    if (lane.order === 0) {
      if (!(this.settle() < AIMED_ERROR)) return false;
      lane.accept();
    }
    while (this.u < end) {
      if (++this.tried > settings.budget || this.step < settings.shortestStep) return false;
      if (this.tried % STEPS_BETWEEN_CLOCKS === 0 && Date.now() > settings.deadline) return false;
      // Equal steps to the end, since a very short last one would spoil the next extrapolation.
      const pieces = Math.ceil((end - this.u) / this.step - 0.1);
      const next = pieces <= 1 ? end : this.u + (end - this.u) / pieces;
      if (next - this.u <= 4 * Number.EPSILON * this.u) return false;
      const miss = this.attempt(next);
      const factor = miss ** (-1 / lane.order);
      const length = next - this.u;
      if (miss <= ALLOWANCE) {
        this.u = next;
        this.step = Math.min(settings.longestStep, length * Math.min(GREATEST_GROWTH, factor));
        lane.accept();
        effort.steps++;
        this.onStep?.(next);
        if (hasArrived?.(next)) break;
      } else {
        this.step =
          length * (Number.isFinite(miss) ? Math.max(GREATEST_SHRINK, 0.7 * factor) : 0.5);
        effort.rejectedSteps++;
      }
    }
    return true;
  }

  /**
   * Predicts and corrects at u. Returns by what factor the step missed its aims.
   *
   * Near a singular end a path runs along a curved valley that is only |t| wide. Newton's method
   * first falls into it and then moves along it, so its steps do not shrink steadily, and a short
   * one does not mean that it is done. There the residual, relative to |t|, tells both.
   */
  private attempt(u: number): number {
    const { lane, noise, strictness } = this;
    const distance = lane.predict(u);
    const lenient = Number.isFinite(lane.valley) && this.settings.care === 0;
    let error = 0;
    let size = 0;
    let miss = 0;
    for (let k = 0; k < MOST_CORRECTIONS && miss <= ALLOWANCE; k++) {
      const previousSize = size;
      const previousResidual = lane.residual;
      size = lane.correct();
      if (lane.residual <= noise && size < AIMED_ERROR) return miss;
      error = Math.max(error, size);
      miss = Math.max(miss, (strictness * error) / AIMED_ERROR);
      if (k === 0) continue;
      const contraction = size / previousSize;
      let progress = contraction;
      if (lenient && contraction > AIMED_CONTRACTION) {
        progress = Math.min(contraction, lane.residual / previousResidual);
        miss = Math.max(miss, error / (VALLEY_ERROR * distance));
      }
      miss = Math.max(miss, (strictness * progress) / AIMED_CONTRACTION);
      // The tangent was taken before this correction, and is off by about this share.
      const blur = Math.max(contraction * contraction, lane.residual / lane.valley);
      const harmless = lane.amplification * blur * distance <= error;
      if (harmless && contraction <= CONVERGING) return miss;
    }
    return miss <= ALLOWANCE ? Number.POSITIVE_INFINITY : miss;
  }
}
