// In projective space the terms of a far point are tiny, by its size to the power of their degree,
// and that costs twice as many bits in every test. So such a point is examined in units of its own.
import type { Task } from "./path.js";
import type { Frame } from "./precision/points.js";
import type { Form } from "./system/forms.js";
import { scaleForm } from "./system/scaling.js";
import { logSizes, type TorusPoint } from "./torus/point.js";

/** A point that costs no more bits than this stays in the common units, which are compiled once. */
const MOST_REMOTENESS = 32;

/** A point in the units that suit it. */
export interface Framed {
  readonly point: TorusPoint;
  readonly frame: Frame;
  /** The bits that its size still takes from the terms of an equation. */
  readonly remoteness: number;
}

/** Units in which no coordinate of a point is large. */
export function chooseFrame({ degree }: Task, point: TorusPoint): Framed {
  const sizes = logSizes(point).map((size) => Math.max(0, Math.round(size)));
  const remoteness = degree * Math.max(...sizes);
  if (remoteness <= MOST_REMOTENESS) return { point, frame: undefined, remoteness };
  const orders = point.orders.map((order, j) => order - sizes[j]);
  return { point: { digits: point.digits, orders }, frame: sizes, remoteness: 0 };
}

/** A task whose target and checks are in the units of a frame. It is not for tracking. */
export function taskInFrame(task: Task, frame: Frame): Task {
  if (!frame) return task;
  const scale = (forms: readonly Form[]): Form[] => forms.map((form) => scaleForm(form, frame));
  const homotopy = { ...task.homotopy, target: scale(task.homotopy.target) };
  return { ...task, homotopy, ...(task.checks && { checks: scale(task.checks) }) };
}
