import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { expect, it } from "vitest";
import { columnCells, readTable } from "../index.js";

const bytes = (text) => Buffer.from(text, "latin1");

it.each([
  ["<stata_dta><header>", /Stata.*export delimited/],
  ["r\x02\x01\x00\x06\x00", /Stata/],
  ["$FL2@(#) IBM", /SPSS/],
  ["HEADER RECORD*******LIBRARY", /SAS/],
  [gzipSync(bytes("X\n\0\0\0\x03")), /R data file.*write\.csv/],
  [gzipSync(bytes("RDX3\nX\n")), /R data file/],
  ["PAR1\x15\x04", /Parquet.*to_csv/],
  ["ARROW1\0\0", /Feather/],
  ["MATLAB 7.3 MAT-file", /MATLAB.*writematrix/],
  ["\x80\x04\x95", /pickle/],
  ["BZh91AY&SY", /bzip2/],
  ["\xfd7zXZ\0", /xz/],
  ["\x28\xb5\x2f\xfd", /Zstandard/],
  [gzipSync(bytes(`${"t.csv".padEnd(257, "\0")}ustar\0`)), /tar archive/],
  [gzipSync(gzipSync("x\n1\n")), /gzip twice/],
  [zipSync({ "t.csv": bytes("x\n1\n") }), /Unzip the table/],
  [zipSync({ "X.npy": bytes("") }), /\.npz/],
])("names a format that is not read (%#)", async (content, message) => {
  await expect(readTable(bytes(content))).rejects.toMatchObject({
    code: "unsupported-format",
    message: expect.stringMatching(message),
  });
});

it.each(["X\n1\n2\n", "A\n2\n3\n", "PAR1\n1\n2\n", "CDF\n1\n2\n"])("reads %j", async (text) => {
  expect((await readTable(bytes(text))).rows).toBe(2);
});

it("unpacks gzip in many chunks, and notices damage anywhere", async () => {
  const values = Array.from({ length: 30_000 }, (_, i) => Math.sin(i).toFixed(6));
  const packed = gzipSync(`x\n${values.join("\n")}\n`);
  expect(columnCells((await readTable(packed)).columns[0])).toEqual(values);
  await expect(readTable(packed.subarray(0, -20))).rejects.toThrow(/damaged/);
  packed[packed.length - 6] ^= 1;
  await expect(readTable(packed)).rejects.toThrow(/damaged/);
});
