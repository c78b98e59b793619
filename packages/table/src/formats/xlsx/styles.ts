// A workbook holds dates, durations and percentages as plain numbers, and only a format tells.
import type { Cell } from "../../types.js";
import { walk } from "./xml.js";

export type Style = "plain" | "percent" | "date" | "time" | "duration";

/** The formats that ECMA-376 numbers without spelling them out. */
const BUILT_IN: [first: number, last: number, style: Style][] = [
  [9, 10, "percent"],
  [18, 21, "time"],
  [14, 22, "date"],
  [27, 36, "date"],
  [45, 47, "duration"],
  [50, 58, "date"],
  [71, 81, "date"],
];
const DAY = 86_400_000;
/** A time with more days than this before it is a date whose day is hidden. */
const LONGEST_TIME = 366;

/** The style of each cell format, by its index. */
export function readStyles(xml: Uint8Array | undefined): Style[] {
  const custom = new Map<number, Style>();
  const styles: Style[] = [];
  let section = "";
  walk(xml, {
    open(tag, { numFmtId, formatCode = "" }) {
      const id = Number(numFmtId);
      if (/^(?:numFmts|cellStyleXfs|cellXfs|dxfs)$/.test(tag)) section = tag;
      if (tag === "numFmt" && section === "numFmts") custom.set(id, styleOf(formatCode));
      if (tag !== "xf" || section !== "cellXfs") return;
      const builtIn = BUILT_IN.find(([first, last]) => id >= first && id <= last);
      styles.push(custom.get(id) ?? builtIn?.[2] ?? "plain");
    },
  });
  return styles;
}

function styleOf(format: string): Style {
  const code = format.toLowerCase().replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/g, "");
  if (code.includes("%")) return "percent";
  if (/\[[hms]/.test(code)) return "duration";
  if (/[0#?]/.test(code.replace(/s[.,]0+/g, "s"))) return "plain";
  if (/[yde]|aaa/.test(code)) return "date";
  if (code.includes("h")) return "time";
  if (code.includes("s")) return "duration";
  return code.includes("m") ? "date" : "plain";
}

/** A number as its style means it. `dayZero` is the time from which the workbook counts days. */
export function styled(value: number, style: Style, dayZero: number): Cell {
  if (style === "plain" || style === "percent") return value;
  const milliseconds = Math.round(value * DAY);
  if (style === "date" || (style === "time" && value > LONGEST_TIME)) {
    return dateText(dayZero + milliseconds);
  }
  const size = Math.abs(milliseconds);
  const clock = new Date(size % DAY).toJSON().slice(11, -1).replace(".000", "");
  // As pandas writes a duration, which cannot then be taken for a time of day.
  const days = style === "time" && size < DAY ? "" : `${Math.floor(size / DAY)} days `;
  return (milliseconds < 0 ? "-" : "") + days + clock;
}

function dateText(time: number): string {
  return new Date(time).toJSON()?.replace(/(?:T00:00:00)?\.000Z$|Z$/, "") ?? "#NUM!";
}
