import { createRandom } from "@ai-em/numeric";
import { fit } from "ai-em";

// A made-up catalogue of 150 lamp lines, in ångströms.
const random = createRandom(3);
const catalogue = Array.from({ length: 150 }, () => 4000 + 4000 * random.uniform());

// The detector shows 16 of them, and two cosmic rays. Its scale is a little curved:
// wavelength = 4600 + 1.3·pixel + 0.00002·pixel².
const pixelOf = (wavelength: number) =>
  (Math.sqrt(1.3 ** 2 + 8e-5 * (wavelength - 4600)) - 1.3) / 4e-5;
const shown = catalogue.filter((line) => line > 4650 && line < 7300).slice(0, 16);
const peaks = [...shown.map((line) => pixelOf(line) + 0.05 * random.normal()), 412.7, 1730.2];

const result = fit(
  peaks.map((pixel) => [pixel, pixel ** 2]),
  catalogue,
  {
    minPairs: 12,
    bounds: [
      [1, 1.6],
      [-1e-4, 1e-4],
    ],
  },
);
console.log("identified:", result.identified);
console.log(
  "scale:",
  [result.intercept, ...result.coefficients].map((value) => value.toPrecision(5)).join(", "),
);

const named = shown.filter((line, peak) => catalogue[result.matching[peak]] === line);
console.log(`lines rightly named: ${named.length} of ${shown.length}`);
console.log(
  "peaks that are no line:",
  peaks.filter((_, peak) => result.matching[peak] < 0),
);
