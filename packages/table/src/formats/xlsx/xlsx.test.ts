import { strToU8, zipSync } from "fflate";
import { expect, it } from "vitest";
import { columnCells, readTable, toProblem } from "../../index.js";

const FORMATS = [0, 14, 10, 46, 21, 164, 165];
const STYLES = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-409]d\\ mmm\\ yy\\ h:mm"/>
<numFmt numFmtId="165" formatCode="0.0 &quot;days %&quot;"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
<cellXfs>${FORMATS.map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`;
const relations = (...pairs) =>
  `<Relationships>${pairs.map(([type, target], k) => `<Relationship Id="r${k}" Type="x/${type}" Target="${target}"/>`).join("")}</Relationships>`;

const cell = (value) => {
  if (value === "") return "<c/>";
  if (typeof value === "number") return `<c><v>${value}</v></c>`;
  return value.startsWith("<") ? value : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
};
const shown = (value, format) => `<c s="${FORMATS.indexOf(format)}"><v>${value}</v></c>`;

/** A chart sheet, then a sheet in which no row or cell has an address. */
function read(rows, { after = "", parts = {}, settings = "", ...options } = {}) {
  const files = {
    "xl/workbook.xml": `<x:workbook>${settings}<x:sheet name="Chart" r:id="r0"/><x:sheet name="Data" r:id="r1"/></x:workbook>`,
    "xl/_rels/workbook.xml.rels": relations(
      ["chartsheet", "chartsheets/1.xml"],
      ["worksheet", "/xl/worksheets/1.xml"],
    ),
    "xl/chartsheets/1.xml": "<chartsheet><drawing/></chartsheet>",
    "xl/worksheets/1.xml": `<worksheet><sheetData>${rows.map((row) => `<row>${row.map(cell).join("")}</row>`).join("")}</sheetData>${after}</worksheet>`,
    "xl/styles.xml": STYLES,
    ...parts,
  };
  const entries = Object.entries(files).map(([path, xml]) => [path, strToU8(xml)]);
  return readTable(zipSync(Object.fromEntries(entries)), options);
}
const contents = ({ columns }) => Object.fromEntries(columns.map((c) => [c.name, columnCells(c)]));
const merged = (...ranges) => ranges.map((range) => `<mergeCell ref="${range}"/>`).join("");

it("reads each type of cell, and what its format means", async () => {
  const strings =
    "<sst><si><r><t>a &amp;</t></r><r><t> b_x0021_</t></r><rPh><t>guide</t></rPh></si></sst>";
  const row = [
    ...['<c t="s"><v>0</v></c>', '<c t="b"><v>1</v></c>', 7, shown(45352, 14), shown(45352.5, 164)],
    ...[shown(1.5, 46), shown(0.25, 21), shown(2.5, 165)],
  ];
  const first = async (options) =>
    Object.values(
      contents(
        await read([row], {
          header: false,
          parts: { "xl/sharedStrings.xml": strings },
          ...options,
        }),
      ),
    ).flat();
  expect(await first()).toEqual([
    "a & b!",
    "true",
    7,
    "2024-03-01",
    "2024-03-01T12:00:00",
    "1 days 12:00:00",
    "06:00:00",
    2.5,
  ]);
  expect((await first({ settings: '<workbookPr date1904="1"/>' }))[3]).toBe("2028-03-02");
});

it("gives a merged cell to each of its rows, and joins a header of two rows", async () => {
  const rows = [
    ["Trial 4"],
    ["site", "before", "", "after"],
    ["", "mean", "n", "mean"],
    ["a", 1.5, 4, 2.5],
    ["", 3.5, 9, 4.5],
  ];
  const table = await read(rows, { after: merged("A1:D1", "A2:A3", "B2:C2", "A4:A5") });
  expect(contents(table)).toEqual({
    site: ["a", "a"],
    "before mean": [1.5, 3.5],
    n: [4, 9],
    "after mean": [2.5, 4.5],
  });
});

it("leaves out the summaries that the workbook declares, though they show no arithmetic", async () => {
  const data = [
    ["x", "y"],
    [1.5, 2],
    [3.5, 7],
    [2, 4],
  ];
  const parts = {
    "xl/worksheets/_rels/1.xml.rels": relations(["table", "../tables/1.xml"]),
    "xl/tables/1.xml": '<table ref="A1:B5" totalsRowCount="1"/>',
  };
  expect((await read([...data, [3, 5]], { parts })).rows).toBe(3);
  expect((await read([...data, [3, 5]], { parts, keepSummaries: true })).rows).toBe(4);
  const average = '<c><f t="shared" si="0">AVERAGE(A2:A3)</f><v>2.5</v></c>';
  expect((await read([...data, [average, '<c><f t="shared" si="0"/></c>']])).rows).toBe(3);
  // Beside a typed number, the formula only fills a gap.
  expect((await read([...data, [average, 6]])).rows).toBe(4);
});

it("keeps a percentage as the unit, and refuses it beside numbers on another scale", async () => {
  const problem = async (other) =>
    toProblem(
      await read([
        ["x", "y"],
        [shown(0.097, 10), 1],
        [other, 2],
      ]),
      { target: "y" },
    );
  expect((await problem(shown(0.18, 10))).predictors).toEqual([{ column: "x", unit: "%" }]);
  expect([...(await problem(0.18)).X.data]).toEqual([0.097, 0.18]);
  await expect(problem(18)).rejects.toThrow(/row 2, column "x".*percentage.*row 3/);
});

it("refuses a sheet that ends early", async () => {
  const parts = { "xl/worksheets/1.xml": "<worksheet><sheetData><row><c><v>1</v></c></row><row>" };
  await expect(read([], { parts })).rejects.toThrow(/damaged/);
});
