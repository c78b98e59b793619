import { powerSumRoots } from "ai-em";
import { formatFigure, formatTime } from "../format.js";
import { runPhc } from "../peers.js";
import { equationsOf, simulateMany } from "../problems.js";
import { factorial, judgeRoots } from "../quality.js";
import type { Row, Table } from "../table.js";
import { timeWarm } from "../timing.js";

function row(columns: number, count: number): Row {
  return {
    name: `${columns} columns, ${factorial(columns)} roots`,
    measure() {
      const problems = simulateMany(count, { columns, rows: 500 });
      const { milliseconds, results } = timeWarm(problems, ({ X, y }) => powerSumRoots(X, y));
      const methods = [...new Set(results.map(({ method }) => method))].join(", ");
      const ours = [methods, formatTime(milliseconds), judgeRoots(results, problems)];
      const peer = runPhc(equationsOf(problems[0]));
      if (!peer) return [...ours, "not installed", ""];
      const theirs = `${formatTime(peer.milliseconds)}, ${peer.roots} roots`;
      return [...ours, theirs, formatFigure(peer.milliseconds / milliseconds)];
    },
  };
}

export function rootTable(quick: boolean): Table {
  return {
    id: "roots",
    title: "All roots of the power-sum system",
    header: ["System", "Method", "Time", "Answers", "`phc -b`", "Its time over ours"],
    rows: quick ? [row(3, 3), row(4, 3)] : [row(3, 500), row(4, 200), row(5, 25), row(6, 5)],
    method:
      "`powerSumRoots` on 500 rows, from the data to the roots, on one thread: the median over seeded problems, after a warm-up. The residual is the worst of any root, relative, and computed from the data. `phc -b` is given the equations of the first problem and run once; its time includes starting it.",
  };
}
