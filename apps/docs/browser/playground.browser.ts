import { readFileSync } from "node:fs";
import { strToU8, zipSync } from "fflate";
import type { Page } from "playwright-core";
import { afterAll, afterEach, beforeEach, expect, it } from "vitest";
import { ROOT } from "../src/site/paths.js";
import { openSession } from "./session.js";

const session = await openSession();
let page: Page;
let faults: string[];

beforeEach(async () => {
  ({ page, faults } = await session.visit("/playground.html"));
});
afterEach(async () => {
  await page.context().close();
  expect(faults).toEqual([]);
});
afterAll(session.close);

/** The cells of a table's row, as they stand now. */
function row(table: string, name: string): Promise<string[]> {
  return page
    .getByRole("region", { name: table, exact: true })
    .getByRole("row")
    .filter({ has: page.getByRole("rowheader", { name, exact: true }) })
    .getByRole("cell")
    .allTextContents();
}
const estimate = async (name: string) => Number((await row("Coefficients", name))[0]);
const headline = () => page.locator(".banner h2:visible").textContent();

async function upload(name: string, content: string | Uint8Array): Promise<void> {
  await page.getByRole("tab", { name: "Your file" }).click();
  const file = { name, mimeType: "application/octet-stream", buffer: Buffer.from(content) };
  await page.locator("input[type=file]").first().setInputFiles(file);
}

async function solve(equations: string): Promise<void> {
  await page.getByRole("tab", { name: "Solve equations" }).click();
  await page.getByRole("textbox", { name: "Equations" }).fill(equations);
  await page.keyboard.press("Control+Enter");
}

const DELIVERIES = readFileSync(`${ROOT}examples/deliveries.csv`, "utf8");
/** y = 1 + 2x, shuffled. */
const LINE = [
  ["x", "y"],
  [1, 17],
  [2, 3],
  [4, 27],
  [8, 9],
  [13, 5],
  [21, 69],
  [34, 43],
];

it("fits a simulation beside the other methods, with the plots of the report", async () => {
  await expect.poll(() => row("Other methods", "error")).toHaveLength(4);
  const [fit, leastSquares, paper] = (await row("Other methods", "error")).map(Number.parseFloat);
  expect(fit).toBeLessThan(1);
  expect(leastSquares).toBeGreaterThan(50);
  expect(paper).toBeLessThan(leastSquares);
  expect(await headline()).toMatch(/^Identified/);
  await expect.poll(() => page.locator("figure svg").count()).toBe(4);

  await page.getByRole("slider", { name: "Signal over noise" }).press("Home");
  await expect.poll(headline).toMatch(/^Not identified/);
});

it("aligns two star lists, and draws them before and after", async () => {
  await page.getByRole("tab", { name: "Your file" }).click();
  await page.getByLabel("Or try an example").selectOption("Two star lists");
  await expect
    .poll(async () => Number((await row("Coefficients of y", "north"))[0]))
    .toBeCloseTo(52, 1);
  expect(await headline()).toMatch(/^Identified/);
  await expect.poll(() => page.getByRole("img", { name: /^The points/ }).count()).toBe(2);
});

it("recovers the coefficients of a CSV file, and gives back the re-paired table", async () => {
  await upload("deliveries.csv", DELIVERIES);
  await expect.poll(() => estimate("distance_km")).toBeCloseTo(0.09, 3);
  expect(await estimate("payload_kg")).toBeCloseTo(0.004, 4);
  expect(await estimate("idle_minutes")).toBeCloseTo(0.03, 2);

  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Download" }).click();
  const text = readFileSync(await (await download).path(), "utf8");
  const [names, ...lines] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  expect(lines).toHaveLength(400);
  for (const cells of lines) {
    const at = (name: string) => Number(cells[names.indexOf(name)]);
    const fuel =
      0.8 + 0.09 * at("distance_km") + 0.004 * at("payload_kg") + 0.03 * at("idle_minutes");
    expect(at("fuel_litres")).toBeCloseTo(fuel, 0);
  }

  await page.getByRole("checkbox", { name: "idle_minutes" }).uncheck();
  await expect.poll(() => row("Coefficients", "idle_minutes")).toEqual([]);
  expect(await row("Coefficients", "payload_kg")).toHaveLength(4);
});

it("takes the responses from a second file, and solves or doubts its examples", async () => {
  await upload("x.csv", LINE.map(([x]) => x).join("\n"));
  const buffer = Buffer.from(LINE.map(([, y]) => y).join("\n"));
  await page
    .locator("input[name=responses]")
    .setInputFiles({ name: "y.csv", mimeType: "text/csv", buffer });
  await expect.poll(() => estimate("x")).toBeCloseTo(2, 6);

  const examples = page.getByRole("combobox", { name: "Or try an example" });
  for (const [name, column, slope] of [
    ["Two clocks", "camera_s", 1.00005],
    ["A table with typos", "distance_km", 0.09],
    ["Peaks and a catalogue", "pixel", 1.6],
    ["A clipped sensor", "distance_km", 0.09],
  ] as const) {
    await examples.selectOption(name);
    await expect.poll(() => estimate(column)).toBeCloseTo(slope, 2);
    expect(await headline()).toMatch(/^Identified/);
  }
  await examples.selectOption("Two clocks, regular pulses");
  await expect.poll(headline).toMatch(/^Not identified/);
});

it("reads a workbook, and lets the responses be chosen", async () => {
  const cell = (value: string | number, place: string) =>
    typeof value === "number"
      ? `<c r="${place}"><v>${value}</v></c>`
      : `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const rows = LINE.map(
    ([x, y], i) => `<row r="${i + 1}">${cell(x, `A${i + 1}`)}${cell(y, `B${i + 1}`)}</row>`,
  );
  const relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const workbook = zipSync({
    "xl/workbook.xml": strToU8(
      `<workbook xmlns:r="${relations}"><sheets><sheet name="Data" sheetId="1" r:id="a"/></sheets></workbook>`,
    ),
    "xl/_rels/workbook.xml.rels": strToU8(
      `<Relationships><Relationship Id="a" Type="${relations}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
    ),
    "xl/worksheets/sheet1.xml": strToU8(
      `<worksheet><sheetData>${rows.join("")}</sheetData></worksheet>`,
    ),
  });
  await upload("line.xlsx", workbook);
  await expect.poll(() => estimate("x")).toBeCloseTo(2, 6);
  await page.getByRole("combobox", { name: "Responses" }).selectOption("x");
  await expect.poll(() => estimate("y")).toBeCloseTo(0.5, 6);
});

it("fits a formula, and points at a fault in one", async () => {
  await upload("squares.csv", LINE.map(([x, y], i) => [i ? Number(x) ** 2 : x, y]).join("\n"));
  const field = page.getByRole("textbox", { name: "Formula" });
  await field.fill("y ~ x^2");
  await expect.poll(() => page.getByRole("alert").textContent()).toContain("I(x^2)");
  await field.fill("y ~ sqrt(x)");
  await expect.poll(() => estimate("sqrt(x)")).toBeCloseTo(2, 6);
});

it("takes a dropped file, and keeps a column's name as text", async () => {
  const text = LINE.join("\n").replace("x", "<img src=x>");
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([content], "line.csv"));
    return transfer;
  }, text);
  await page.locator(".output").dispatchEvent("drop", { dataTransfer });
  await expect.poll(() => estimate("<img src=x>")).toBeCloseTo(2, 6);
});

it("names the place of a bad cell, and lets the user settle it", async () => {
  await upload("bad.csv", DELIVERIES.replace(",7.44", ",lost"));
  expect(await page.getByRole("alert").textContent()).toMatch(
    /bad\.csv, line 3, column "fuel_litres"/,
  );
  await page.getByText("How the file is read").click();
  await page.getByRole("textbox", { name: "missing" }).fill("lost");
  await expect.poll(() => estimate("distance_km")).toBeCloseTo(0.09, 2);
});

it("shows the progress of a long fit, cancels it, and goes on working", async () => {
  await page.getByRole("slider", { name: "Rows" }).press("End");
  await page.getByRole("slider", { name: "Columns" }).press("End");
  await page.locator("progress[value]").waitFor();
  await page.getByRole("button", { name: "Cancel" }).press("Enter");
  expect(await page.getByRole("status").textContent()).toBe("Cancelled");
  await expect.poll(() => page.workers()).toEqual([]);

  await page.getByRole("slider", { name: "Rows" }).press("Home");
  await page.getByRole("slider", { name: "Columns" }).press("Home");
  await expect.poll(() => page.locator("dd").nth(1).textContent()).toBe("20 of 20");
});

it("solves a system, and draws its roots and their paths", async () => {
  await solve("x^2 = 4\ny^2 + x = 1");
  await expect.poll(headline).toBe("Complete 4 roots, 2 real");
  const roots = await Promise.all(["1", "2", "3", "4"].map((k) => row("Roots", k)));
  expect(roots.map(String).sort()).toEqual(
    ["−2,1.7320508,1", "−2,−1.7320508,1", "2,1i,1", "2,−1i,1"].sort(),
  );
  const plane = page.getByRole("img", { name: "The complex plane of y" });
  await expect.poll(() => plane.locator("[aria-label=line] path").count()).toBe(4);
});

it("reads a pasted list, leaves out poles, and says how it read them", async () => {
  await solve("{(x^2 - 1)/(x - 1) == 3, y == Pi}");
  await expect.poll(headline).toBe("Complete 1 root, 1 real");
  expect(await row("Roots", "1")).toEqual(["2", "3.1415927", "1"]);
  expect(await page.getByText("is read as the number π").count()).toBe(1);
  await page.getByRole("textbox", { name: "Variables" }).fill("y, x");
  await page.getByRole("button", { name: "Solve", exact: true }).click();
  await expect.poll(() => row("Roots", "1")).toEqual(["3.1415927", "2", "1"]);
});

it("says where an equation cannot be read", async () => {
  await solve("x^2 = 4\ny + * 2");
  expect(await page.getByRole("alert").textContent()).toMatch(/line 2, column 5/);
});

it("moves between the tabs by keyboard", async () => {
  await page.getByRole("tab", { name: "Fit a table" }).press("ArrowRight");
  await page.keyboard.press("Tab");
  expect(await page.locator("textarea:focus").count()).toBe(1);
});
