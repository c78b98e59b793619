import { describe, expect, it } from "vitest";
import { findKind, readTable, toDesign, toProblem, writeColumns, writeMatched } from "../index.js";

const read = (text, options) => readTable(Buffer.from(text), { name: "t", ...options });
const problemOf = async (text, options, reading) =>
  toProblem(await read(text, reading), { target: "y", ...options });

describe("kinds of column", () => {
  const eight = (make) => Array.from({ length: 8 }, (_, i) => make(i));
  it.each([
    ["sampleID", (i) => 7 * (i % 3), "identifier"],
    ["patient", (i) => 100 + 3 * i, "identifier"],
    ["n", (i) => ((3 * i) % 8) + 1, "identifier"],
    ["plz", (i) => `0${4100 + 7 * i}`, "identifier"],
    ["taken", (i) => `${i + 1}.03.2024`, "date"],
    ["taken", (i) => 20240301 + 2 * i, "date"],
    ["start_date", (i) => 45293 + 2 * i, "date"],
    ["site", (i) => "ab"[i % 2], "text"],
    ["spare", () => "NA", "empty"],
    ["index", (i) => 1.3 + i / 100, "number"],
    ["time", (i) => 15 * i, "number"],
    ["humid", (i) => 40 + 3 * i, "number"],
    ["mass", (i) => `${i} kg`, "number"],
  ])("%s (%#)", async (name, make, kind) => {
    const table = await read(`y,${name}\n${eight((i) => `${i}.5,${make(i)}`).join("\n")}`);
    expect(findKind(table, table.columns[1])).toBe(kind);
  });
});

describe("choosing columns", () => {
  const text = "id,Flow Rate,site,z,y\n5,1.5,b,1,10\n9,2.5,a,2,20\n7,3.5,c,4,30\n";

  it("says which columns it leaves out", async () => {
    const { options, unused } = await problemOf(text, { ignore: ["Z"] });
    expect(options.columnNames).toEqual(["Flow Rate"]);
    expect(unused.map((u) => u.reason)).toEqual(["identifier", "text", "ignored"]);
  });

  it("fits what is asked for, in that order", async () => {
    const { X } = await problemOf(text, { columns: ["flow_rate", 1] });
    expect([...X.data]).toEqual([1.5, 5, 2.5, 9, 3.5, 7]);
  });

  it("codes indicators, and codes new rows the same way", async () => {
    const { X, options, predictors } = await problemOf(text, { columns: [], indicators: ["site"] });
    expect([options.columnNames, [...X.data]]).toEqual([
      ["site=b", "site=c"],
      [1, 0, 0, 0, 0, 1],
    ]);
    expect([...toDesign(await read("SITE,k\nc,1\n,2\na,3\n"), predictors).X.data]).toEqual([
      0, 1, 0, 0,
    ]);
    const strange = await read("site,k\nd,1\n");
    expect(() => toDesign(strange, predictors)).toThrow(/line 2.*label "d"/);
    const bare = await problemOf(text, { columns: [], indicators: ["site"], intercept: false });
    expect(bare.X.columns).toBe(3);
  });

  it("never picks one of two columns of one name, or a target unasked", async () => {
    await expect(problemOf("y,x,y\n1,2,3\n")).rejects.toThrow(/"y \(column 1\)"/);
    await expect(problemOf(text, { group: "y" })).rejects.toThrow(/cannot also be/);
    await expect(problemOf(text, { target: undefined })).rejects.toThrow(/`target`/);
  });
});

describe("cells", () => {
  const gaps = "x,g,y\n1.5,a,10\n,a,20\n3.5,b,NA\n4.5,b,40\n";

  it("drops only the side that is missing", async () => {
    const { X, y, options, notes } = await problemOf(gaps, {
      group: "g",
      pairs: [
        [4, 4],
        [2, 1],
      ],
    });
    expect([[...X.data], [...y]]).toEqual([
      [1.5, 3.5, 4.5],
      [10, 20, 40],
    ]);
    expect(options).toMatchObject({
      groups: ["a", "b", "b"],
      responseGroups: ["a", "a", "b"],
      knownPairs: [{ row: 2, response: 2 }],
    });
    expect(notes.join()).toMatch(/line 3.*line 4.*1 known pair/);
  });

  it("drops whole lines where position pairs them", async () => {
    const { X, y } = await problemOf(gaps, { shuffle: "partial" });
    expect([[...X.data], [...y]]).toEqual([
      [1.5, 4.5],
      [10, 40],
    ]);
  });

  it("takes further codes for a missing value", async () => {
    const { y } = await problemOf("x,y\n1,-999.0\n2,?\n3,5\n", {}, { missing: ["-999", "?"] });
    expect([...y]).toEqual([5]);
  });

  it.each([
    "twelve",
    "1e999",
    "inf",
    "0x1f",
    "#DIV/0!",
    '"2,5"',
    "5%",
    "2²",
    "1.2.3",
    "--1",
    "(-1)",
  ])("refuses %s with its place", async (cell) => {
    await expect(problemOf(`x,y\n1.5,1\n2.5,2\n${cell},3\n`)).rejects.toMatchObject({
      code: "bad-cell",
      place: { file: "t", line: 4, column: "x" },
    });
  });

  it("settles 1.234 by the other columns, or asks", async () => {
    const first = async (text, reading) => (await problemOf(text, {}, reading)).X.data[0];
    expect(await first("x;y\n1.234;2,5\n")).toBe(1234);
    expect(await first("x;y\n1.234;2.5\n")).toBe(1.234);
    expect(await first("x,y\n1.234,2\n")).toBe(1.234);
    expect(await first("x;y\n1.234;2\n", { decimal: "," })).toBe(1234);
    for (const text of ["x;y\n1.234;2\n", 'x,y\n"1,234",2\n', "x\ty\n1.234\t2\n987\t3\n"]) {
      await expect(first(text)).rejects.toMatchObject({ place: { option: "decimal", line: 2 } });
    }
  });

  it("refuses known pairs that contradict each other or the groups", async () => {
    await expect(
      problemOf(gaps, {
        pairs: [
          [1, 1],
          [4, 1],
        ],
      }),
    ).rejects.toThrow(/line 5.*4:1 shares/);
    await expect(problemOf(gaps, { pairs: [[1, 4]], group: "g" })).rejects.toThrow(
      /different groups/,
    );
  });

  it("does not take an ordinary last row of a long centred column for a total", async () => {
    const text = `x,y\n${"1.5,2\n-1.5,3\n".repeat(10_000)}${"1.5,2\n".repeat(3)}2,1\n`;
    expect((await problemOf(text)).y).toHaveLength(20_004);
  });
});

describe("two tables", () => {
  const rows = "tag,lot,x\nk1,A,1.5\n,B,2.5\nk3,B,3.5\n";

  it("reads each one's groups and keys", async () => {
    const responses = await read("lot,out,tag\nB,30,k3\nA,10,\n");
    const { y, options } = toProblem(await read(rows), { responses, group: "lot", known: "tag" });
    expect([...y]).toEqual([30, 10]);
    expect(options).toMatchObject({
      responseGroups: ["B", "A"],
      knownPairs: [{ row: 2, response: 0 }],
    });
  });

  it("asks about labels that nearly agree", async () => {
    const [table, responses] = [await read(rows), await read("lot,out\nb,30\nA,10\n")];
    const groups = (labels) =>
      toProblem(table, { responses, group: "lot", labels }).options.responseGroups;
    expect(() => groups(undefined)).toThrow(/"b" and "B".*`labels`/);
    expect([groups("loose"), groups("exact")]).toEqual([
      ["B", "A"],
      ["b", "A"],
    ]);
  });
});

describe("writing", () => {
  it("keeps every column and every response", async () => {
    const problem = await problemOf("id;note;x;y\n007;=1+1;-1,5;10\n008;a,b;;20,5\n009;@x;3;30\n");
    const text = [
      ...writeMatched(problem, { matching: [2, 0], matchCertainty: [0.123456, 1] }),
    ].join("");
    expect(text.split("\n")).toEqual([
      "id,note,x,y,response_line,match_certainty,set_aside",
      `007,"'=1+1",-1.5,30,4,0.1235,`,
      '008,"a,b",,,,,missing cell',
      `009,"'@x",3,10,2,1,`,
      ",,,20.5,3,,no row",
      "",
    ]);
  });

  it("moves the other columns of the responses' table with them", async () => {
    const responses = await read("id,y\nr1,10\nr2,20\n");
    const problem = toProblem(await read("id,x\np,1.5\nq,2.5\n"), { responses });
    expect([...writeMatched(problem, { matching: [1, 0], matchCertainty: [1, 1] })].join("")).toBe(
      "id,x,id_2,y,response_line,match_certainty\np,1.5,r2,20,3,1\nq,2.5,r1,10,2,1\n",
    );
  });

  it("escapes names, and writes NaN as an empty cell", () => {
    const pieces = writeColumns([
      { name: "-cmd", values: [-1, Number.NaN] },
      { name: "b", values: ["-1+2", "x"] },
    ]);
    expect([...pieces].join("")).toBe(`"'-cmd",b\n-1,"'-1+2"\n,x\n`);
  });
});
