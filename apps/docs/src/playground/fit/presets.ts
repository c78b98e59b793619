// Tables to try, each with one of the flaws that real data have.
import { createRandom, type Random } from "@ai-em/numeric";
import deliveries from "../../../../../examples/deliveries.csv?raw";
import type { FileForm } from "./form.js";

const column = (file: string, name: string, values: number[]): File =>
  new File([[name, ...values.map((value) => value.toFixed(4))].join("\n")], file);

/** Pulses seen by two recorders, each of which misses some and covers its own span. */
function clocks(gap: (random: Random) => number): Partial<FileForm> {
  const random = createRandom(1);
  let time = 0;
  const pulses = Array.from({ length: 200 }, () => {
    time += gap(random);
    return time;
  });
  const seen = (start: number, end: number) =>
    pulses.slice(start, end).filter(() => random.uniform() > 0.05);
  const second = seen(25, 200).map((t) => 12.5 + 1.00005 * t + 0.0005 * random.normal());
  return {
    file: column("camera.csv", "camera_s", seen(0, 185)),
    responses: column("probe.csv", "probe_s", second),
  };
}

/** A dozen lines in a spectrograph's window, against a catalogue of 200. */
function catalogue(): Partial<FileForm> {
  const random = createRandom(2);
  const lines = Array.from({ length: 200 }, () => 4000 + 4000 * random.uniform());
  const pixels = lines.slice(0, 12).map((line) => (line - 4000) / 1.6 + 0.05 * random.normal());
  return {
    file: column("peaks.csv", "pixel", pixels),
    responses: column("catalogue.csv", "wavelength", lines),
    minPairs: "9",
    bounds: "1.2:2",
  };
}

/** Stars in a catalogue and in a turned image, each of which lacks some of the other's. */
function stars(): Partial<FileForm> {
  const random = createRandom(3);
  const sky = Array.from({ length: 70 }, () => [30 * random.uniform(), 30 * random.uniform()]);
  const seen = () => random.shuffle([...sky]).slice(10);
  const pixels = seen().map(([east, north]) =>
    [600 + 52 * east - 30 * north, 80 + 30 * east + 52 * north].map(
      (pixel) => pixel + 0.3 * random.normal(),
    ),
  );
  const file = (name: string, header: string, points: number[][]) =>
    new File(
      [[header, ...points.map((point) => point.map((value) => value.toFixed(4)))].join("\n")],
      name,
    );
  return {
    file: file("stars.csv", "east,north", seen()),
    responses: file("image.csv", "x,y", pixels),
    target: "x",
    moreTargets: ["y"],
  };
}

/** The deliveries, with their last column changed. */
function spoilt(name: string, change: (value: number, line: number) => number): Partial<FileForm> {
  const lines = deliveries.trim().split("\n");
  const changed = lines.map((line, i) =>
    line.replace(/[\d.]+$/, (text) => String(change(Number(text), i + 1))),
  );
  return { file: new File([changed.join("\n")], name) };
}

/** Pay against schooling, joined by a linker that knows which of its links are doubtful. */
function linkedRecords(): Partial<FileForm> {
  const random = createRandom(3);
  const people = Array.from({ length: 2000 }, () => {
    const [school, work] = [9 + random.integer(10), random.integer(35)];
    const pay = 9000 * Math.exp(0.07 * school + 0.012 * work + 0.2 * random.normal());
    return { school, work, pay: Math.round(pay), link: random.uniform() < 0.6 ? 0.95 : 0.5 };
  });
  const lines = people.map(({ school, work, link, pay }) => {
    const linked = random.uniform() < link ? pay : people[random.integer(people.length)].pay;
    return [school, work, link, linked].join(",");
  });
  const file = new File([["school,work,link,pay", ...lines].join("\n")], "linked.csv");
  return { file, partial: true, pairedPrior: "link" };
}

export const PRESETS: Readonly<Record<string, () => Partial<FileForm>>> = {
  "A shuffled table": () => ({ file: new File([deliveries], "deliveries.csv") }),
  "A table with typos": () =>
    spoilt("typos.csv", (value, line) => ({ 17: -999, 203: 10 * value })[line] ?? value),
  "A clipped sensor": () => spoilt("clipped.csv", (value) => Math.min(value, 14)),
  "Linked records": linkedRecords,
  "Two clocks": () => clocks((random) => 0.5 + random.uniform()),
  "Two clocks, regular pulses": () => clocks(() => 1),
  "Peaks and a catalogue": catalogue,
  "Two star lists": stars,
};
