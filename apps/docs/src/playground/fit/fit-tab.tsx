import { defineComponent, onMounted, onUnmounted, reactive, ref, shallowRef, watch } from "vue";
import { Status } from "../parts/display.js";
import { panel, Tabs } from "../parts/tabs.js";
import { useJob } from "../use-job.js";
import type { FitAnswer } from "../worker/protocol.js";
import { FileControls } from "./file-controls.js";
import { FitResult } from "./fit-result.js";
import {
  type FileForm,
  fileRequest,
  newFileForm,
  newSimulation,
  simulationRequest,
} from "./form.js";
import { SimulationControls } from "./simulation-controls.js";

const [SIMULATION, FILE] = [0, 1];
/** In milliseconds: a slider that is still moving starts no fit. */
const SETTLING_TIME = 150;

export const FitTab = defineComponent(() => {
  const { state, start, cancel, reset } = useJob("fit");
  const source = ref(SIMULATION);
  const simulation = reactive(newSimulation());
  const form = reactive(newFileForm());
  /** Outlives a failed reading, so that the choices stay on the page. */
  const table = shallowRef<FitAnswer["table"]>();
  let timer: ReturnType<typeof setTimeout> | undefined;

  function run(): void {
    if (source.value === SIMULATION) start(simulationRequest(simulation));
    else if (form.file) start(fileRequest(form.file, form, table.value?.columns ?? []));
  }

  function open(choices: Partial<FileForm>): void {
    reset();
    table.value = undefined;
    Object.assign(form, newFileForm(), choices);
    source.value = FILE;
  }

  function drop(event: DragEvent): void {
    event.preventDefault();
    const [file, responses] = event.dataTransfer?.files ?? [];
    if (file) open({ file, responses });
  }

  watch(source, reset);
  watch([source, simulation, form], () => {
    clearTimeout(timer);
    timer = setTimeout(run, SETTLING_TIME);
  });
  watch(
    () => state.answer.table,
    (read) => {
      table.value = read ?? table.value;
    },
  );
  // A file that is read in another way may have other columns.
  watch(
    () => Object.values(form.reading).join("\n"),
    () => Object.assign(form, { target: "", moreTargets: [], group: "", ticked: new Map() }),
  );
  onMounted(run);
  onUnmounted(() => clearTimeout(timer));

  const select = (index: number) => {
    source.value = index;
  };
  return () => (
    // biome-ignore lint/a11y/noStaticElementInteractions: the file input does the same by keyboard
    <div class="workbench" onDragover={(event) => event.preventDefault()} onDrop={drop}>
      <div class="card controls">
        <Tabs id="source" labels={["Simulate", "Your file"]} value={source.value} set={select} />
        <div {...panel("source", SIMULATION, source.value)}>
          <SimulationControls form={simulation} />
        </div>
        <div {...panel("source", FILE, source.value)}>
          <FileControls form={form} table={table.value} open={open} />
        </div>
      </div>
      <div class="output" data-phase={state.phase}>
        <Status state={state} cancel={cancel} again={run} />
        {state.answer.fitted && (
          <FitResult fitted={state.answer.fitted} others={state.answer.others} />
        )}
        {source.value === FILE && !form.file && (
          <p class="empty">
            Give a table with a column for each predictor, and a column of responses in any order,
            there or in a second file.
          </p>
        )}
      </div>
    </div>
  );
});
