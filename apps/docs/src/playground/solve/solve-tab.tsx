import { defineComponent, onMounted, ref } from "vue";
import { Button, TextField } from "../parts/controls.js";
import { Status } from "../parts/display.js";
import { useJob } from "../use-job.js";
import { SolveResult } from "./solve-result.js";

const EXAMPLES = {
  "Two curves": "x^4 + y^4 = 3x*y + 1\ny = x^3 - 2x + 1/2",
  "The paper's power sums": [
    "(-a - 2b) + (2a - 3b) + 4b = -1",
    "(-a - 2b)^2 + (2a - 3b)^2 + (4b)^2 = 105",
  ].join("\n"),
  "One unknown": "z^12 - 3z^5 + (1 + 2i)z = 2",
  "A double root": "x^2 + y^2 = 1\ny = x^2 + 1",
  "Paths that diverge": "x*y = 1\nx^2*y + y = 3",
  "A pole is no root": "(x^2 - 1)/(x - 1) = 2x - 3",
  "A parameter": "r := sqrt(2)\nx^2 + y^2 = 1\nx + y = r",
  LaTeX: "\\frac{1}{x_{1}} + \\frac{1}{x_{2}} = \\frac{5}{6} \\\\\nx_{1} + x_{2} = 5",
};

export const SolveTab = defineComponent(() => {
  const { state, start, cancel } = useJob("solve");
  const text = ref<string>(EXAMPLES["Two curves"]);
  const variables = ref("");
  const run = () => start({ equations: text.value, variables: variables.value });
  const load = (equations: string) => () => {
    text.value = equations;
    variables.value = "";
    run();
  };
  const edit = (event: Event) => {
    text.value = (event.target as HTMLTextAreaElement).value;
  };
  const solveOnEnter = ({ key, ctrlKey, metaKey }: KeyboardEvent) => {
    if (key === "Enter" && (ctrlKey || metaKey)) run();
  };
  onMounted(run);
  return () => (
    <div class="workbench">
      <div class="card controls">
        <label class="field">
          <span>Equations, one to a line</span>
          <textarea
            rows={6}
            spellcheck={false}
            autocapitalize="off"
            value={text.value}
            onInput={edit}
            onKeydown={solveOnEnter}
          />
        </label>
        <TextField
          label="Variables"
          hint="as they first appear"
          value={variables.value}
          set={(names) => {
            variables.value = names;
          }}
        />
        <Button label="Solve" primary press={run} />
        <p class="hint">
          Ctrl+Enter solves too. Write i for the imaginary unit, and a := 2 to give a name a value.
          You can paste from sympy, Mathematica, Maple, Singular, Julia, msolve or LaTeX.
        </p>
        <fieldset class="chips">
          <legend>Examples</legend>
          {Object.entries(EXAMPLES).map(([label, equations]) => (
            <Button label={label} press={load(equations)} />
          ))}
        </fieldset>
      </div>
      <div class="output" data-phase={state.phase}>
        <Status state={state} cancel={cancel} again={run} />
        {state.answer.solved && <SolveResult solved={state.answer.solved} />}
      </div>
    </div>
  );
});
