import { quote, TableError } from "../errors.js";

const RANGE = /^(?:(.+)=)?([^:=]*):([^:=]*)$/;

/** Reads ranges such as `"1.2:2"` and `"pixel=0:"` into one for each coefficient. */
export function readBounds(texts: readonly string[], names: readonly string[]): [number, number][] {
  const bounds = names.map((): [number, number] => [-Infinity, Infinity]);
  for (const [place, text] of texts.entries()) {
    const refuse = (cause: string): TableError =>
      new TableError("invalid-option", `${quote(text)} in \`bounds\` ${cause}.`, {
        option: "bounds",
      });
    const [, name, ...ends] = RANGE.exec(text) ?? [];
    const [low, high] = ends.map((end, side) =>
      end.trim() ? Number(end) : side ? Infinity : -Infinity,
    );
    if (!(low <= high)) throw refuse("is not a range such as 1.2:2, 0: or name=-1:1");
    const j = name
      ? names.findIndex((each) => each.toLowerCase() === name.trim().toLowerCase())
      : place;
    if (!(j in names)) throw refuse(`has no coefficient; they are ${names.map(quote).join(", ")}`);
    bounds[j] = [low, high];
  }
  return bounds;
}
