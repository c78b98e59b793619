import { type Capability, complex, doubles, parseSystem } from "@ai-em/polynomial";
import { type Case, pairAt, rootAt } from "./case.js";

const VARIABLES = ["x", "y", "z"];

/** Lists the first of x, y and z, up to the last that occurs. */
function inUnknowns(equations: readonly string[]): { variables: string[] } {
  const last = VARIABLES.findLastIndex((name) => equations.some((text) => text.includes(name)));
  return { variables: VARIABLES.slice(0, last + 1) };
}

function exact(name: string, needs: Capability[], equations: string[], roots: Case["roots"]): Case {
  const system = () => parseSystem(equations, inUnknowns(equations));
  return { name, needs, system, roots };
}

function overComplex(
  name: string,
  needs: Capability[],
  equations: string[],
  roots: Case["roots"],
): Case {
  const system = () => parseSystem(equations, { ...inUnknowns(equations), field: complex });
  return { name, needs, system, roots };
}

const SIGNS = [-1, 1];
const HALF_ROOT_THREE = Math.sqrt(3) / 2;
const CONICS = ["x^2 + y^2 - 25", "x*y - 12"];
const CONIC_ROOTS = SIGNS.flatMap((s) => [rootAt([3 * s, 4 * s]), rootAt([4 * s, 3 * s])]);

const basic: Case[] = [
  exact(
    "linear equations",
    [],
    ["x + y + z - 6", "x - y + 2*z - 5", "2*x + y - z - 1"],
    [rootAt([1, 2, 3])],
  ),
  exact(
    "the cube roots of 1",
    [],
    ["x^3 - 1"],
    [rootAt([1]), ...pairAt([[-0.5, HALF_ROOT_THREE]])],
  ),
  exact("two conics", [], CONICS, CONIC_ROOTS),
  {
    name: "two conics, in doubles",
    needs: [],
    system: () => parseSystem(CONICS, { field: doubles }),
    roots: CONIC_ROOTS,
  },
  overComplex("two conics, typed as complex", [], CONICS, CONIC_ROOTS),
  exact("a line that misses a circle", [], ["x^2 + y^2 - 9", "y - 5"], pairAt([[0, 4], 5])),
  exact(
    "a root at the origin",
    [],
    ["x^2 + y^2 - 5*x", "y - 2*x"],
    [rootAt([0, 0]), rootAt([1, 2])],
  ),
  exact(
    "roots that share coordinates",
    [],
    ["x^2 - 1", "y^2 - 4"],
    SIGNS.flatMap((s) => [rootAt([s, 2]), rootAt([s, -2])]),
  ),
];

const atInfinity: Case[] = [
  exact(
    "two circles",
    ["roots-at-infinity"],
    ["x^2 + y^2 - 25", "(x - 6)^2 + y^2 - 25"],
    [rootAt([3, 4]), rootAt([3, -4])],
  ),
  exact(
    "one finite root of a possible six",
    ["roots-at-infinity"],
    ["x*y - 6", "x^2*y - 12"],
    [rootAt([2, 3])],
  ),
  {
    ...exact(
      "a far root beside roots at infinity",
      ["roots-at-infinity", "badly-scaled"],
      ["x*y - 1", "x*y + 1e5*y - 2"],
      [rootAt([1e5, 1e-5])],
    ),
    floor: 0,
  },
];

const multiple: Case[] = [
  exact(
    "a tangent line",
    ["multiple-roots"],
    ["x^2 + y^2 - 25", "3*x + 4*y - 25"],
    [rootAt([3, 4], 2)],
  ),
  exact(
    "a triple root beside a simple one",
    ["multiple-roots"],
    ["(x - 2)^3*(x + 1)", "y - 3*x"],
    [rootAt([2, 6], 3), rootAt([-1, -3])],
  ),
  exact("a double pair of complex roots", ["multiple-roots"], ["(x^2 + 4)^2"], pairAt([[0, 2]], 2)),
  exact(
    "a root at which the Jacobian is zero",
    ["multiple-roots"],
    ["(x - 1)^2 - (y + 2)^2", "(x - 1)*(y + 2)"],
    [rootAt([1, -2], 4)],
  ),
];

const clustered: Case[] = [
  exact(
    "two roots a millionth apart",
    ["clustered-roots"],
    ["(x - 2)*(x - 2.000001)", "y - x - 1"],
    [rootAt([2, 3]), rootAt([2.000001, 3.000001])],
  ),
  exact(
    "a pair that is almost real",
    ["clustered-roots"],
    ["(x - 3)^2 + 1e-14", "y - 1"],
    pairAt([[3, 1e-7], 1]),
  ),
  exact(
    "the roots 1 to 14",
    ["clustered-roots"],
    [Array.from({ length: 14 }, (_, k) => `(x - ${k + 1})`).join("*")],
    Array.from({ length: 14 }, (_, k) => rootAt([k + 1])),
  ),
];

const scaled: Case[] = [
  exact(
    "unknowns in very different units",
    ["badly-scaled"],
    ["1e14*x^2 + 1e-16*y^2 - 25", "x*y - 120"],
    CONIC_ROOTS.map(({ re }) => rootAt([1e-7 * re[0], 1e8 * re[1]])),
  ),
  exact(
    "equations of very different sizes",
    ["badly-scaled"],
    [`1e20*(${CONICS[0]})`, `1e-20*(${CONICS[1]})`],
    CONIC_ROOTS,
  ),
  exact(
    "a tiny root and a huge one",
    ["badly-scaled"],
    ["(x - 1e-7)*(x + 1e7)"],
    [rootAt([1e-7]), rootAt([-1e7])],
  ),
].map((item) => ({ ...item, floor: 0 }));

const overdetermined: Case[] = [
  exact(
    "three curves through two points",
    ["overdetermined"],
    [...CONICS, "x + y - 7"],
    [rootAt([3, 4]), rootAt([4, 3])],
  ),
  exact(
    "a repeated and a zero equation",
    ["overdetermined"],
    [...CONICS, "0", CONICS[0]],
    CONIC_ROOTS,
  ),
];

const inconsistent: Case[] = [
  exact("parallel lines", ["inconsistent"], ["x + 2*y - 1", "2*x + 4*y - 3"], []),
  exact("a hyperbola and its asymptote", ["inconsistent"], ["x*y - 1", "y"], []),
  exact("a constant equation", ["inconsistent"], ["x^2 - y", "5"], []),
  exact(
    "three curves with no common point",
    ["inconsistent", "overdetermined"],
    [...CONICS, "x + y - 6"],
    [],
  ),
];

const infinite: Case[] = Object.entries({
  "fewer equations than unknowns": ["x^2 + y^2 + z^2 - 1", "x - z"],
  "a common factor": ["(x - y)*(x + 1)", "(x - y)*(y - 3)"],
  "a zero equation": ["x^2 - y", "0"],
  "a curve with no real point": ["x^2 + y^2 + 1", "x*(x^2 + y^2 + 1)"],
}).map(([name, equations]) => exact(name, ["positive-dimensional"], equations, "infinitely many"));

const complexCoefficients: Case[] = [
  overComplex(
    "roots that are not in conjugate pairs",
    ["complex-coefficients"],
    ["x^2 - 2*i", "y - i*x"],
    SIGNS.map((s) =>
      rootAt([
        [s, s],
        [-s, s],
      ]),
    ),
  ),
  overComplex(
    "a real root of a complex system",
    ["complex-coefficients"],
    ["(x - 2)*(x - 3*i)", "y - x - 1"],
    [
      rootAt([2, 3]),
      rootAt([
        [0, 3],
        [1, 3],
      ]),
    ],
  ),
];

/** Small systems whose roots can be checked by hand. */
export const fixedCases: readonly Case[] = [
  ...basic,
  ...atInfinity,
  ...multiple,
  ...clustered,
  ...scaled,
  ...overdetermined,
  ...inconsistent,
  ...infinite,
  ...complexCoefficients,
];
