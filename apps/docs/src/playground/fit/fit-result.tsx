import {
  formatCoefficients,
  formatHeadline,
  formatMismatch,
  formatNumber,
  formatOffsets,
  formatRivals,
  formatShare,
  plotFit,
} from "@ai-em/report";
import { Button } from "../parts/controls.js";
import { Banner, List, Table } from "../parts/display.js";
import { Figures } from "../parts/figures.js";
import type { Estimate, Fitted } from "../worker/protocol.js";
import { compare } from "./comparison.js";

export function FitResult({ fitted, others = [] }: { fitted: Fitted; others?: Estimate[] }) {
  const { summary, notes } = fitted;
  const { result, several } = summary;
  const all = [summary, ...(several?.others ?? [])];
  const labelled = (label: string, target: string) => (several ? `${label} of ${target}` : label);
  const level = formatShare(result.confidence);
  const headings = ["estimate", "std. error", `${level} lower`, `${level} upper`];
  const failures = others.flatMap(({ method, failure }) =>
    failure ? `${method}: ${failure}` : [],
  );
  return (
    <div class="result">
      <Banner {...formatHeadline(result)} items={result.reasons} />
      <KeyFigures fitted={fitted} />
      <div class="card">
        <header>
          <h3>Coefficients</h3>
          <Button label="Download the re-paired table" press={() => download(fitted.matched)} />
        </header>
        {all.map((each) => (
          <Table
            key={each.target}
            label={labelled("Coefficients", each.target)}
            rows={[[each.target, ...headings], ...formatCoefficients(each.result)]}
          />
        ))}
        <List items={notes} />
      </div>
      {result.alternatives.length > 0 && (
        <div class="card">
          <h3>Solutions that the data do not rule out</h3>
          {all.map((each) => {
            const [top, ...rows] = formatRivals(each.result);
            return (
              <Table
                key={each.target}
                label={labelled("Other solutions", each.target)}
                rows={[top.with(0, several ? each.target : ""), ...rows]}
              />
            );
          })}
        </div>
      )}
      {result.groupOffsets && (
        <div class="card">
          <h3>Offsets of the groups</h3>
          <Table label="Offsets" rows={formatOffsets(result.groupOffsets)} />
        </div>
      )}
      <div class="card">
        <h3>Beside other methods</h3>
        <Table label="Other methods" rows={compare(fitted, others)} />
        <p class="hint">
          Least squares takes the rows as they stand. Neither it nor the paper's algorithm gives a
          verdict.{several && " They see the first response alone."}
        </p>
        <List items={failures} />
      </div>
      <Figures draw={(width) => plotFit(summary, { width })} />
    </div>
  );
}

function KeyFigures({ fitted }: { fitted: Fitted }) {
  const { result, counts, several, target } = fitted.summary;
  const mismatch = formatMismatch(result);
  const entries = [
    ["Verdict", result.verdict],
    ["Rows paired", `${counts.pairs.toLocaleString("en")} of ${counts.rows.toLocaleString("en")}`],
    [several ? `Noise of ${target} (SD)` : "Noise (SD)", formatNumber(result.noise, 3)],
    ["Likely right matches", formatShare(result.expectedMatchRate)],
    mismatch ? ["Came mismatched", mismatch] : ["Found by", result.method],
  ];
  return (
    <dl>
      {entries.map(([name, value]) => (
        <div class="card">
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

function download(table: Blob): void {
  const href = URL.createObjectURL(table);
  Object.assign(document.createElement("a"), { href, download: "matched.csv" }).click();
  setTimeout(() => URL.revokeObjectURL(href));
}
