interface TabsProps {
  /** The tab `k` has the id `${id}-${k}`, and controls the panel `${id}-${k}-panel`. */
  readonly id: string;
  readonly labels: readonly string[];
  readonly value: number;
  readonly set: (index: number) => void;
}

/** Tabs that the arrow keys, Home and End move between. */
export function Tabs({ id, labels, value, set }: TabsProps) {
  function move(event: KeyboardEvent): void {
    const keys = { ArrowLeft: value - 1, ArrowRight: value + 1, Home: 0, End: -1 };
    if (!Object.hasOwn(keys, event.key)) return;
    event.preventDefault();
    const next = (keys[event.key as keyof typeof keys] + labels.length) % labels.length;
    set(next);
    document.getElementById(`${id}-${next}`)?.focus();
  }
  return (
    <div class={["tabs", `tabs-${id}`]} role="tablist" onKeydown={move}>
      {labels.map((label, k) => (
        <button
          type="button"
          role="tab"
          id={`${id}-${k}`}
          aria-controls={`${id}-${k}-panel`}
          aria-selected={k === value}
          tabindex={k === value ? 0 : -1}
          onClick={() => set(k)}
        >
          {label}
        </button>
      ))}
    </div>
  );
}

/** The attributes of the panel that tab `k` shows. */
export function panel(id: string, k: number, selected: number) {
  const tab = `${id}-${k}`;
  return { role: "tabpanel", id: `${tab}-panel`, "aria-labelledby": tab, hidden: k !== selected };
}
