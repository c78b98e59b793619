import { gzipSync } from "node:zlib";
import { AiEmError } from "@ai-em/numeric";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { columnCells, LIMITS, readTable, toProblem } from "./index.js";

const HEADER = ["höhe", "flow", "load"];
const ROWS = [
  [1.5, 1200.25, 3.5],
  [-2.25, 2200.5, 4],
  [0.125, 1300, 5.75],
  [7, 950.5, -6.5],
];
const lines = (rows, separator = ",") => `${rows.map((row) => row.join(separator)).join("\n")}\n`;
const spelt = (format, separator = ",") =>
  lines([HEADER, ...ROWS.map((row) => row.map(format))], separator);
const clean = spelt(String);
const records = ROWS.map((row) => Object.fromEntries(HEADER.map((name, j) => [name, row[j]])));
const byColumn = (shape) =>
  JSON.stringify(Object.fromEntries(HEADER.map((h, j) => [h, shape(ROWS.map((row) => row[j]))])));
const read = (content, options) => readTable(Buffer.from(content), { name: "t", ...options });

async function* inChunks(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

function expectClean(table, names = ["höhe", "flow"]) {
  const { X, y, options } = toProblem(table, { target: table.columns.length });
  expect(options.columnNames).toEqual(names);
  expect([...X.data]).toEqual(ROWS.flatMap((row) => row.slice(0, 2)));
  expect([...y]).toEqual(ROWS.map((row) => row[2]));
}

describe("the same table, saved in other ways", () => {
  it.each(
    Object.entries({
      "byte-order mark and CRLF": `\ufeff${clean.replaceAll("\n", "\r\n")}`,
      "old Mac line ends": clean.replaceAll("\n", "\r"),
      "doubled carriage returns": clean.replaceAll("\n", "\r\r\n"),
      "UTF-16": Buffer.from(`\ufeff${spelt(String, "\t")}`, "utf16le"),
      "UTF-16 big-endian without a mark": Buffer.from(clean, "utf16le").swap16(),
      "Windows-1252 with decimal commas": Buffer.from(
        spelt(String, ";").replaceAll(".", ","),
        "latin1",
      ),
      "decomposed accents": clean.normalize("NFD"),
      "quoted thousands commas": spelt((v) => `"${v.toLocaleString("en")}"`, ", "),
      "thousands points": spelt((v) => v.toLocaleString("de"), ";"),
      "thousands spaces": spelt((v) => v.toLocaleString("fr"), "\t"),
      "spaces and decimal commas": spelt((v) => String(v).replace(".", ","), " "),
      "accountants' brackets": spelt((v) => (v < 0 ? `($${-v})` : `$${v}`)),
      "typographic minus": clean.replaceAll("-", "−"),
      "no-break spaces in the header": spelt(String, " ").replace(/ (?=[a-z])/g, "\u00a0"),
      "aligned columns": spelt((v) => String(v).padStart(9), " "),
      "Fortran exponents": spelt((v) => v.toExponential(8).replace("e", "D"), "  "),
      "a title and empty rows": `Bench readings\n\n${clean},,\n\n`,
      "padded details above": `Report,,\nSamples,4,\n${clean}`,
      comments: `# made today, by us\n${clean.replace("\n-2", "\n# check\n#9,9,9\n-2")}`,
      "NumPy's header": `# ${spelt(String, " ")}`,
      "a row of units": clean.replace("\n", "\nm,l/s,kg\n"),
      "descriptions and units": clean.replace("\n", "\nHow high?,What flow?,The load\nmm,l/s,kN\n"),
      "a logger's title, units and methods": `TOA5,stn,1234\n${clean.replace("\n", "\nmm,l/s,kN\n,Avg,Smp\n")}`,
      "a header of two rows": clean.replace("höhe,flow,load", "inputs,,load\nhöhe,flow,"),
      "comments as wide as the table": `# name: A\n# rows: 4\n${spelt(String, " ")}`,
      "comments after the numbers": spelt(String, " ").replace(" 4\n", " 4 # checked twice\n"),
      "a comment in the last cell": clean.replace(",4\n", ",4 # checked, twice\n"),
      "comments of other languages": clean.replace("\n-2", "\n! checked\n; twice\n-2"),
      "a comment as wide as the header": `# from Ann\n${spelt(String, " ")}`,
      "details as wide as the header": `Operator:,Ann,Lee\n${clean}`,
      "a short line of subtotals": clean.replace("\n7", "\nSubtotal,13\n7"),
      gzip: gzipSync(clean),
      "names of column groups": `inputs,,output\n${clean}`,
      "Excel's sep line": `sep=;\n${spelt(String, ";")}`,
      "trailing separators": clean.replace(/(\d)\n/g, "$1,\n"),
      "a footnote": `${clean}Source: the bench\n`,
      "a repeated header": clean.replace("\n7", `\n${HEADER}\n7`),
      "pandas' index": lines([["", ...HEADER], ...ROWS.map((row, i) => [i, ...row])]),
      "R's write.table": lines(
        [HEADER.map((h) => `"${h}"`), ...ROWS.map((row, i) => [`"${i + 1}"`, ...row])],
        " ",
      ),
      "labels that start with #": lines([
        ["tag", ...HEADER],
        ...ROWS.map((row, i) => [`#${i}`, ...row]),
      ]),
      "a row of totals": `${lines([["tag", ...HEADER], ...ROWS.map((row) => ["a", ...row])])}Total,6,5651,7\n`,
      "a Markdown table": lines(
        [HEADER, ["--", "--", "--"], ...ROWS].map((row) => ["", ...row, ""]),
        "|",
      ),
      "JSON records": JSON.stringify(records, null, 2),
      "JSON rows": JSON.stringify([HEADER, ...ROWS]),
      "JSON columns": byColumn((values) => values),
      "pandas' default JSON": byColumn((values) => ({ ...values })),
      "pandas' split JSON": JSON.stringify({ columns: HEADER, index: [0, 1, 2, 3], data: ROWS }),
      "wrapped JSON in a fence": `\`\`\`json\n${JSON.stringify({ count: 4, items: records })}\n\`\`\`\n`,
      "JSON Lines": records.map((record) => JSON.stringify(record)).join("\r\n"),
    }),
  )("%s", async (_, content) => {
    expectClean(await read(content));
    expectClean(await readTable(inChunks(Buffer.from(content), 3)));
  });

  it("reads a file without a header, a Blob and an ArrayBuffer", async () => {
    expectClean(await read(lines(ROWS)), ["column1", "column2"]);
    expectClean(await readTable(new Blob([clean])));
    expectClean(await readTable(new TextEncoder().encode(clean).buffer));
  });

  it("tells a last row without values from a footnote", async () => {
    const table = await read("site,x\na,1.5\nb,\nSource: the bench,\n");
    expect(columnCells(table.columns[0])).toEqual(["a", "b"]);
  });

  it("does not take data with bad cells for descriptions", async () => {
    await expect(read("site,x,y\na,low,high\na,1.5,2\nb,3,4\n")).rejects.toThrow(/line 2/);
    expect((await read("site,x,y\nblank,<0.1,<0.1\na,1.5,2\nb,3,4\n")).rows).toBe(3);
  });

  it("reads Octave's text, whose comments are no header", async () => {
    const text = `# name: A\n# type: matrix\n# rows: 4\n# columns: 3\n${lines(ROWS, " ")}`;
    expectClean(await read(text), ["column1", "column2"]);
  });

  it("says what it skipped", async () => {
    const { notes } = await read(`Title\n\n${clean}# end\n`);
    expect(notes).toEqual(["t: skipped line 1 (above the data).", "t: skipped line 8 (comment)."]);
  });
});

describe("long files", () => {
  it("counts lines across chunks and inside quoted cells", async () => {
    const text = `note,x,y\r\n${'"two\r\nlines, quoted",1.5,2\r\n'.repeat(9000)}ok,oops,2\r\n`;
    const table = await read(text);
    expect(new Set(columnCells(table.columns[0]))).toEqual(new Set(["two\nlines, quoted", "ok"]));
    expect(() => toProblem(table, { target: "y" })).toThrow('t, line 18002, column "x": "oops"');
  });

  it("keeps full doubles exact, their point as evidence, and a bad cell among them", async () => {
    const xs = Array.from({ length: 5000 }, (_, i) => Math.PI + i / 7);
    const text = (cells) => `x;y\n${cells.map((x) => `${x};1.234\n`).join("")}`;
    const { X, y } = toProblem(await read(text(xs)), { target: "y" });
    expect([[...X.data], y[0]]).toEqual([xs, 1.234]);
    const spoilt = await read(text(xs.with(100, "0x1f")));
    expect(() => toProblem(spoilt, { target: "y" })).toThrow("line 102");
  });

  it("meets a legacy byte late in the stream", async () => {
    const table = await read(
      Buffer.from(`site,y\n${"a,1.5\n".repeat(30_000)}caf\xe9 \x80,2\n`, "latin1"),
    );
    expect(columnCells(table.columns[0]).at(-1)).toBe("café €");
    expect(table.notes[0]).toMatch(/windows-1252/);
  });

  it.each([
    ["e2e5f1", '"вес" in windows-1251'],
    ["8f6497ca", '"重量" in shift_jis'],
    ["6d69b36f9ce6", '"miłość" in windows-1250'],
    ["4772f6df65", "If names look wrong"],
  ])("asks for the code page of the name %s", async (hex, advice) => {
    expect((await read(Buffer.from(`${hex}0a310a32`, "hex"))).notes[0]).toContain(advice);
  });

  it("decodes a code page that is named", async () => {
    const bytes = Buffer.from([0xe2, 0xe5, 0xf1, 10, 49, 10, 50]);
    expect((await read(bytes, { encoding: "windows-1251" })).columns[0].name).toBe("вес");
  });
});

describe("one column", () => {
  const values = async (text, options) => [
    ...toProblem(await read("x\n1.5\n2.5"), { responses: await read(text, options) }).y,
  ];

  it("reads decimal commas under a single name", async () => {
    expect(await values("load\n12,5\n13,25\n")).toEqual([12.5, 13.25]);
    expect(await values("12,5\n13\n14,75\n")).toEqual([12.5, 13, 14.75]);
    expect(await values("12,5\n13,25\n", { decimal: "," })).toEqual([12.5, 13.25]);
  });

  it("keeps the place of an empty line", async () => {
    expect(columnCells((await read("y\n1\n\n2\n\n")).columns[0])).toEqual(["1", "", "2"]);
  });
});

describe("refusals", () => {
  it.each([
    ["", "empty-file", /empty/],
    ["a,b\n", "empty-file", /no rows/],
    ["12,5\n13,25\n", "ambiguous-file", /`decimal`/],
    ["load\ntwelve\n1\n2\n", "ambiguous-file", /line 2.*twelve.*`skip` 1/],
    ["site,2019,2020\na,1.5,2\nb,3,4\n", "ambiguous-file", /`header`/],
    ["0\n1.5\n2.5\n", "ambiguous-file", /`header`/],
    ["a,b,y\n1,5,2,5,3,5\n4,5,5,5,6,5\n", "malformed-file", /3 names.*6 cells/],
    [`${clean}1,2\n`, "malformed-file", /line 6: 2 cells/],
    [`${clean}1,200,2,3\n`, "malformed-file", /line 6: 4 cells/],
    [`${clean}1,"2,3\n4,5,6\n`, "malformed-file", /line 6.*never closed/],
    ['x y\n1 2\n# "from\n3 4\n# to"\n5 6\n', "malformed-file", /line 3: a comment opens/],
    ['{"a":1}\n{"a":}\n', "malformed-file", /line 2: not valid JSON/],
    ['{"a":[1,2],"b":[1]}', "malformed-file", /"b": 1 values/],
    [Buffer.from([0x1f, 0x8b, 8, 0]), "malformed-file", /gzip file is damaged/],
    [Buffer.from(Array.from({ length: 256 }, (_, i) => i)), "unsupported-format", /not text/],
  ])("%j", async (content, code, message) => {
    await expect(read(content)).rejects.toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  });

  it("lets options settle a header", async () => {
    expect((await read("0\n1.5\n", { header: true })).rows).toBe(1);
    expect((await read("0\n1.5\n", { header: false })).rows).toBe(2);
    expect([...(await read("Title\nload\n1\n2\n", { skip: 1 })).lines]).toEqual([3, 4]);
  });

  it("stops reading an endless line, and closes the stream", async () => {
    let closed = false;
    async function* endless() {
      try {
        for (;;) yield Buffer.from("1,".repeat(10_000));
      } finally {
        closed = true;
      }
    }
    await expect(readTable(endless())).rejects.toMatchObject({ limit: LIMITS.lineLength });
    expect(closed).toBe(true);
    await expect(read("", { size: 2 ** 31 })).rejects.toMatchObject({ limit: LIMITS.fileBytes });
  });

  it("gives a problem or a typed error for any text", async () => {
    const pieces = [...'019,;."\n\n\t #-a[]{}:', "NA", "1.5", "\r"];
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: "max" }),
        async (parts) => {
          try {
            const { X, y } = toProblem(await read(parts.join("")), { target: 1 });
            expect([...X.data, ...y].every(Number.isFinite)).toBe(true);
          } catch (error) {
            if (!(error instanceof AiEmError)) throw error;
          }
        },
      ),
      { numRuns: 3000 },
    );
  });
});
