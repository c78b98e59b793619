import { Banner, List, Table } from "../parts/display.js";
import { Figures } from "../parts/figures.js";
import type { Solved } from "../worker/protocol.js";
import { plotPlane } from "./plane.js";

const MOST_LISTED_ROOTS = 500;
const MOST_PLANES = 8;
const DIGITS = 8;

const STATUSES = {
  complete: { tone: "good", word: "Complete" },
  incomplete: { tone: "bad", word: "Incomplete" },
  "positive-dimensional": { tone: "doubtful", word: "Infinitely many roots" },
} as const;

export function SolveResult({ solved }: { solved: Solved }) {
  const { status, roots, reasons = [], variables, notes, tracks, pathCount } = solved;
  const rows = roots
    .slice(0, MOST_LISTED_ROOTS)
    .map(({ re, im, multiplicity }, k) => [
      String(k + 1),
      ...re.map((part, j) => formatComplex(part, im[j])),
      String(multiplicity),
    ]);
  const planes = variables.slice(0, MOST_PLANES);
  return (
    <div class="result">
      <Banner {...STATUSES[status]} gist={countRoots(solved)} items={reasons} />
      <div class="card">
        <h3>How the equations were read</h3>
        <p>Unknowns: {variables.join(", ") || "none"}</p>
        <List items={notes} />
      </div>
      {pathCount > 0 && (
        <>
          <Figures
            draw={(width) => Promise.all(planes.map((_, j) => plotPlane(solved, j, width)))}
          />
          <p class="hint">
            Each path starts at a ring, the root of an easy system, and follows it as that system
            turns into yours. Orange dots are real roots and blue dots complex ones; dashed paths
            run off to infinity.
            {tracks.length < pathCount && ` Shown: ${tracks.length} of ${pathCount} paths.`}
            {planes.length < variables.length && ` Shown: the first ${planes.length} unknowns.`}
          </p>
        </>
      )}
      {rows.length > 0 && (
        <div class="card">
          <h3>{rows.length < roots.length ? `The first ${rows.length} roots` : "Roots"}</h3>
          <Table label="Roots" rows={[["root", ...variables, "multiplicity"], ...rows]} />
        </div>
      )}
    </div>
  );
}

function countRoots({ status, roots }: Solved): string {
  const noun = status === "positive-dimensional" ? "isolated root" : "root";
  if (roots.length === 0) return status === "complete" ? "There are no roots" : `No ${noun} found`;
  const real = roots.filter((root) => root.real).length;
  return `${roots.length} ${noun}${roots.length === 1 ? "" : "s"}, ${real} real`;
}

/** A part that lies below the digits shown of the other is left out. */
function formatComplex(re: number, im: number): string {
  const show = (part: number) => String(Number(part.toPrecision(DIGITS))).replace(/^-/, "−");
  if (Math.abs(im) <= Math.abs(re) * 1e-14) return show(re);
  if (Math.abs(re) <= Math.abs(im) * 1e-14) return `${show(im)}i`;
  return `${show(re)} ${im < 0 ? "−" : "+"} ${show(Math.abs(im))}i`;
}
