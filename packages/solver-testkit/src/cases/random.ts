import { createRandom, type Random, solveReal } from "@ai-em/numeric";
import { doubles, parseSystem } from "@ai-em/polynomial";
import { type Case, rootAt } from "./case.js";

type Value = readonly [re: number, im: number];

/** A polynomial in `unknown` with well separated roots, two of them complex from degree 3 on. */
function drawFactors(unknown: string, degree: number, random: Random) {
  const [centre, ...places] = random.shuffle([-2, -1, 0, 1, 2]);
  const reals = places.slice(0, degree < 3 ? degree : degree - 2);
  const factors = reals.map((place) => `(${unknown} - (${place}))`);
  const values: Value[] = reals.map((place) => [place, 0]);
  if (degree >= 3) {
    factors.push(`((${unknown} - (${centre}))^2 + 1)`);
    values.push([centre, 1], [centre, -1]);
  }
  return { text: factors.join("*"), values };
}

/**
 * A dense system of rising degrees with known roots. Each equation starts as a polynomial in one
 * linear form, so the roots are a grid in those forms. Adding multiples of the first equation to
 * the others hides that, and changes no root. The coefficients are exact in doubles.
 */
export function randomCase(degrees: readonly number[], seed: number): Case {
  const size = degrees.length;
  const random = createRandom(seed, size);
  const variables = degrees.map((_, j) => `x${j + 1}`);
  // A dominant diagonal keeps the change of coordinates well conditioned.
  const matrix = degrees.map((_, i) =>
    degrees.map((_, j) => (i === j ? 1 : (2 * random.integer(4) - 3) / 8)),
  );
  const forms = matrix.map((row) => `(${row.map((a, j) => `(${a})*${variables[j]}`).join(" + ")})`);
  const parts = degrees.map((degree, i) => drawFactors(forms[i], degree, random));
  const equations = parts.map(({ text }, i) =>
    i === 0 ? text : `${text} + ${parts[0].text}*(${variables[i]} + 1)^${degrees[i] - degrees[0]}`,
  );

  const grid = parts.reduce<Value[][]>(
    (points, { values }) => points.flatMap((point) => values.map((value) => [...point, value])),
    [[]],
  );
  const roots = grid.map((point) => {
    const [re, im] = [0, 1].map((part) => {
      const vector = Float64Array.from(point, (value) => value[part]);
      solveReal(Float64Array.from(matrix.flat()), vector, size);
      return vector;
    });
    return rootAt(degrees.map((_, j) => [re[j], im[j]] as const));
  });
  return {
    name: `a random dense system of degrees ${degrees.join(", ")}`,
    needs: [],
    system: () => parseSystem(equations, { variables, field: doubles }),
    roots,
  };
}
