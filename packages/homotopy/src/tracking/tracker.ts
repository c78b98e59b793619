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
/** Extrapolation multiplies the errors of the tangents by about this. */
const AMPLIFICATION = 3;
const MOST_CORRECTIONS = 6;
const GREATEST_GROWTH = 2.5;
const GREATEST_SHRINK = 0.1;
const STEPS_BETWEEN_CLOCKS = 32;

/** Adaptive predictor-corrector steps along one route. */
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
    this.strictness = CARE_FACTOR ** settings.care;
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

  /** Follows the path to u = `end`. False if it cannot. */
  advance(end: number): boolean {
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
      if (next === this.u) return false;
      const miss = this.attempt(next);
      const factor = miss ** (-1 / lane.order);
      const length = next - this.u;
      if (miss <= ALLOWANCE) {
        this.u = next;
        this.step = Math.min(settings.longestStep, length * Math.min(GREATEST_GROWTH, factor));
        lane.accept();
        effort.steps++;
        this.onStep?.(next);
      } else {
        this.step =
          length * (Number.isFinite(miss) ? Math.max(GREATEST_SHRINK, 0.7 * factor) : 0.5);
        effort.rejectedSteps++;
      }
    }
    return true;
  }

  /** Predicts and corrects at u. Returns by what factor the step missed its aims. */
  private attempt(u: number): number {
    const { lane, noise, strictness } = this;
    const distance = lane.predict(u);
    const error = lane.correct();
    if (lane.residual <= noise && error < AIMED_ERROR) return 0;
    let miss = (strictness * error) / AIMED_ERROR;
    let size = error;
    for (let k = 1; k < MOST_CORRECTIONS; k++) {
      if (!(miss <= ALLOWANCE)) return miss;
      const previous = size;
      size = lane.correct();
      const contraction = size / previous;
      if (lane.residual <= noise && size < AIMED_ERROR) return miss;
      miss = Math.max(miss, (strictness * contraction) / AIMED_CONTRACTION);
      // The tangent was taken before this correction, and is off by about contraction².
      if (AMPLIFICATION * contraction * contraction * distance <= error) return miss;
    }
    return Number.POSITIVE_INFINITY;
  }
}
