import { formatPolynomial, type PolynomialSystem, parseSystem } from "@ai-em/polynomial";

export const range = (count: number): number[] => [...Array(count).keys()];
const names = (count: number): string[] => range(count).map((i) => `x${i}`);

/** The equations of a system or a basis, as text. */
export function texts<T>({ equations }: PolynomialSystem<T>): string[] {
  return equations.map((f) => formatPolynomial(f));
}

/** The cyclic n-roots system. */
export function cyclic(n: number) {
  const run = (from: number, length: number) => range(length).map((k) => `x${(from + k) % n}`);
  const sums = range(n - 1).map((d) =>
    range(n)
      .map((i) => run(i, d + 1).join("*"))
      .join(" + "),
  );
  return parseSystem([...sums, `${names(n).join("*")} - 1`], { variables: names(n) });
}

/** Katsura's system in n unknowns, which has 2^(n−1) roots. */
export function katsura(n: number) {
  const indices = range(2 * n - 1).map((i) => i - n + 1);
  const x = (i: number): string => (Math.abs(i) < n ? `x${Math.abs(i)}` : "0");
  const sums = range(n - 1).map(
    (m) => `${indices.map((i) => `${x(i)}*${x(m - i)}`).join(" + ")} - x${m}`,
  );
  return parseSystem([...sums, `${indices.map(x).join(" + ")} - 1`], { variables: names(n) });
}
