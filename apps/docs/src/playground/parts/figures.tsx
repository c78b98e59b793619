import type { Figure } from "@ai-em/report";
import { defineComponent, shallowRef, watchEffect } from "vue";

/** The widest that a plot is drawn, and the margins of the page around it on a phone, in pixels. */
const WIDEST = 440;
const MARGINS = 66;

export type Drawing = (width: number) => Promise<Figure[]>;

/** A grid of plots, drawn again whenever what `draw` reads has changed. */
export const Figures = defineComponent(
  (props: { draw: Drawing }) => {
    const figures = shallowRef<Figure[]>([]);
    watchEffect(async (onStale) => {
      let isCurrent = true;
      onStale(() => {
        isCurrent = false;
      });
      const drawn = await props.draw(Math.min(WIDEST, innerWidth - MARGINS));
      if (isCurrent) figures.value = drawn;
    });
    return () => (
      <div class="figures">
        {figures.value.map(({ title, caption, element }) => (
          <figure class="card" key={title}>
            <h3>{title}</h3>
            <div ref={(holder) => (holder as Element | null)?.replaceChildren(element)} />
            {caption && <figcaption>{caption}</figcaption>}
          </figure>
        ))}
      </div>
    );
  },
  { props: ["draw"] },
);
