import type { Arithmetic } from "../precision/types.js";
import type { Homotopy } from "../system/forms.js";
import { createKernelNewton } from "./kernel.js";
import { createPlainNewton } from "./plain.js";
import { PreciseNewton } from "./precise.js";
import type { Newton } from "./types.js";

/** The kernel has one memory, so it holds one homotopy at a time. */
let current: { homotopy: Homotopy; newton: Newton } | undefined;
const precise = new WeakMap<Homotopy, Map<Arithmetic, PreciseNewton>>();

/** Newton's method in doubles. It is good until this is called for another homotopy. */
export function doubleNewton(homotopy: Homotopy): Newton {
  if (current?.homotopy !== homotopy) {
    current = undefined;
    const newton = createKernelNewton(homotopy) ?? createPlainNewton(homotopy);
    current = { homotopy, newton };
  }
  return current.newton;
}

/** Newton's method at a higher precision, compiled when it is first needed. */
export function preciseNewton(homotopy: Homotopy, arithmetic: Arithmetic): PreciseNewton {
  const byPrecision = precise.get(homotopy) ?? new Map<Arithmetic, PreciseNewton>();
  const newton = byPrecision.get(arithmetic) ?? new PreciseNewton(homotopy, arithmetic);
  precise.set(homotopy, byPrecision.set(arithmetic, newton));
  return newton;
}
