import type { Homotopy } from "../system/forms.js";
import { createKernelNewton } from "./kernel.js";
import { createPlainNewton } from "./plain.js";
import type { Newton } from "./types.js";

/** The kernel has one memory, so it holds one homotopy at a time. */
let current: { homotopy: Homotopy; newton: Newton } | undefined;

/** Newton's method in doubles. It is good until this is called for another homotopy. */
export function doubleNewton(homotopy: Homotopy): Newton {
  if (current?.homotopy !== homotopy) {
    current = undefined;
    const newton = createKernelNewton(homotopy) ?? createPlainNewton(homotopy);
    current = { homotopy, newton };
  }
  return current.newton;
}
