import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { columnCells, LIMITS, readTable, toProblem } from "../index.js";

const contents = ({ columns }) => Object.fromEntries(columns.map((c) => [c.name, columnCells(c)]));

function npy(descr, shape, data, fortran = "False") {
  const header = `{'descr': ${descr}, 'fortran_order': ${fortran}, 'shape': ${shape}, }\n`;
  const start = Buffer.from(`\x93NUMPY\x01\x00${String.fromCharCode(header.length)}\x00`, "latin1");
  return Buffer.concat([start, Buffer.from(header), Buffer.from(data.buffer)]);
}

describe("npy", () => {
  const six = [1, 2, 3, 4, 5, 6];
  it("reads both orders, both byte orders and named fields", async () => {
    const byRow = await readTable(npy("'<f8'", "(3, 2)", Float64Array.from(six)));
    expect(contents(byRow)).toEqual({ column1: [1, 3, 5], column2: [2, 4, 6] });
    const byColumn = await readTable(npy("'<f4'", "(3, 2)", Float32Array.from(six), "True"));
    expect(contents(byColumn)).toEqual({ column1: [1, 2, 3], column2: [4, 5, 6] });
    const big = await readTable(npy("'>i2'", "(2,)", Uint8Array.of(1, 0, 255, 255)));
    expect(contents(big)).toEqual({ column1: [256, -1] });
    const named = await readTable(
      npy("[('a', '<i4'), ('b', '<i4')]", "(3,)", Int32Array.from(six)),
    );
    expect(contents(named)).toEqual({ a: [1, 3, 5], b: [2, 4, 6] });
  });

  it("passes over padding, and fits a column that counts up", async () => {
    const data = Int32Array.from(six.flatMap((k) => [k, -1, k * k]));
    const table = await readTable(npy("[('id', '<i4'), ('', '|V4'), ('y', '<i4')]", "(6,)", data));
    const { X, y } = toProblem(table, { target: "y" });
    expect([[...X.data], [...y]]).toEqual([six, [1, 4, 9, 16, 25, 36]]);
  });

  it("takes a long row for a vector", async () => {
    const table = await readTable(npy("'<f4'", "(1, 20000)", new Float32Array(20_000)));
    expect([table.rows, table.columns.length]).toEqual([20_000, 1]);
  });

  it.each([
    ["'<f8'", "(4000000000, 2)", /cut short/],
    ["'|O'", "(1,)", /type/],
    ["'<f8'", "(1, 2, 3)", /dimensions/],
  ])("refuses %s of shape %s", async (descr, shape, message) => {
    await expect(readTable(npy(descr, shape, Float64Array.from(six)))).rejects.toThrow(message);
  });
});

/** A cell is a number, text, or `{ xml }` for what follows its address. */
function workbook(sheets, level = 6) {
  const cell = (value) => {
    if (typeof value === "number") return `><v>${value}</v>`;
    return value.xml ?? ` t="inlineStr"><is><t>${value}</t></is>`;
  };
  const row = (cells, i) =>
    `<row r="${i + 1}">${cells.map((v, j) => `<c r="${v.at?.length > 1 ? v.at : "ABCD"[j] + (i + 1)}"${cell(v)}</c>`).join("")}</row>`;
  const each = (make) => Object.keys(sheets).map(make).join("");
  const type = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet";
  const files = {
    "xl/workbook.xml": `<workbook><sheets>${each((name, k) => `<sheet name="${name}" r:id="r${k}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each((_, k) => `<Relationship Id="r${k}" Type="${type}" Target="worksheets/${k}.xml"/>`)}</Relationships>`,
  };
  for (const [k, rows] of Object.values(sheets).entries()) {
    files[`xl/worksheets/${k}.xml`] =
      `<worksheet><sheetData>${rows.map(row).join("")}</sheetData></worksheet>`;
  }
  return zipSync(
    Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(xml)])),
    { level },
  );
}

describe("xlsx", () => {
  const data = [["Title"], [], ["x", "y"], [1.234, "2,5"], [3, "4,5"], [5, "6,5"]];

  it("finds the one sheet with a table, and keeps numbers apart from text", async () => {
    const table = await readTable(workbook({ Cover: [["Read me"]], Data: data }));
    const { X, y } = toProblem(table, { target: "y" });
    expect([[...X.data], [...y], [...table.lines]]).toEqual([
      [1.234, 3, 5],
      [2.5, 4.5, 6.5],
      [4, 5, 6],
    ]);
  });

  it("asks which of two sheets is meant", async () => {
    const bytes = workbook({ May: data, June: [...data, [7, 8]] });
    await expect(readTable(bytes)).rejects.toThrow(/"May", "June".*`sheet`/);
    await expect(readTable(bytes, { sheet: "July" })).rejects.toThrow(/no sheet "July"/);
    expect((await readTable(bytes, { sheet: "june" })).rows).toBe(4);
    expect((await readTable(bytes, { sheet: 1 })).rows).toBe(3);
  });

  it.each([' t="e"><f>1/0</f><v>#DIV/0!</v>', "><f>A1*2</f><v></v>", "><f>A1*2</f>"])(
    "does not take the formula %s for an empty cell",
    async (xml) => {
      const table = await readTable(workbook({ Data: [...data, [{ xml }, 1]] }));
      expect(() => toProblem(table, { target: "y" })).toThrow(/row 7, column "x".*formula/);
    },
  );

  it("refuses a workbook that is cut short, too large unzipped, or vast and empty", async () => {
    const bytes = Buffer.from(workbook({ Data: data }, 0));
    await expect(readTable(bytes.subarray(0, 200))).rejects.toThrow(/damaged/);
    bytes.writeUInt32LE(2 ** 30, bytes.indexOf("PK\x01\x02") + 24);
    await expect(readTable(bytes)).rejects.toMatchObject({ limit: LIMITS.unzippedBytes });
    const sparse = workbook({ Data: [[{ at: "XFD1000000", xml: "><v>1</v>" }]] });
    await expect(readTable(sparse)).rejects.toMatchObject({ limit: LIMITS.cells });
  });
});
