import { defineComponent, ref } from "vue";
import { FitTab } from "./fit/fit-tab.js";
import { panel, Tabs } from "./parts/tabs.js";
import { SolveTab } from "./solve/solve-tab.js";
import "./playground.css";
import "./parts/controls.css";
import "./parts/display.css";

export default defineComponent(() => {
  const tab = ref(0);
  const hasSeenSolver = ref(false);
  function show(index: number): void {
    tab.value = index;
    hasSeenSolver.value ||= index === 1;
  }
  return () => (
    <div class="playground">
      <Tabs id="job" labels={["Fit a table", "Solve equations"]} value={tab.value} set={show} />
      <div {...panel("job", 0, tab.value)}>
        <FitTab />
      </div>
      <div {...panel("job", 1, tab.value)}>{hasSeenSolver.value && <SolveTab />}</div>
    </div>
  );
});
