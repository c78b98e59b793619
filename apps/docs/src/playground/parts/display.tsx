import type { JobState } from "../use-job.js";

/** Sets what a message writes in backticks as code. */
export function Words({ text }: { text: string }) {
  return <>{text.split("`").map((part, k) => (k % 2 === 1 ? <code>{part}</code> : part))}</>;
}

export function List({ items }: { items: readonly string[] }) {
  return (
    <ul>
      {items.map((text) => (
        <li key={text}>
          <Words text={text} />
        </li>
      ))}
    </ul>
  );
}

export type Tone = "good" | "doubtful" | "bad";

export function Banner(props: { tone: Tone; word: string; gist: string; items: string[] }) {
  return (
    <section class={["banner", props.tone]} aria-live="polite">
      <h2>
        <strong>{props.word}</strong> {props.gist}
      </h2>
      <List items={props.items} />
    </section>
  );
}

/** The first row heads the columns, and the first column the rows. */
export function Table({ label, rows }: { label: string; rows: readonly (readonly string[])[] }) {
  const [headings, ...body] = rows;
  return (
    <section class="scroll" aria-label={label} tabindex={0}>
      <table>
        <thead>
          <tr>
            {headings.map((heading) => (
              <th scope="col">{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {body.map(([name, ...cells]) => (
            <tr>
              <th scope="row">{name}</th>
              {cells.map((cell) => (
                <td>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

/** Progress with a way to cancel, or what went wrong. One button serves both, and keeps its focus. */
export function Status(props: { state: JobState; cancel: () => void; again: () => void }) {
  const { phase, progress, error = "" } = props.state;
  if (phase === "failed") {
    return (
      <p class="banner bad" role="alert">
        <Words text={error} />
      </p>
    );
  }
  if (phase !== "running" && phase !== "cancelled") return null;
  const isRunning = phase === "running";
  const share = progress?.total ? { value: progress.done / progress.total } : {};
  return (
    <div class={["status", phase]}>
      <span role="status">
        {isRunning ? `Working: ${progress?.stage ?? "starting"}` : "Cancelled"}
      </span>
      {isRunning && <progress key={progress?.stage} aria-label="Progress" {...share} />}
      <button
        key="act"
        type="button"
        class="button"
        onClick={isRunning ? props.cancel : props.again}
      >
        {isRunning ? "Cancel" : "Run again"}
      </button>
    </div>
  );
}
