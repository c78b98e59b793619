// The experiments of the paper's section 3.2, as data.

/** What is measured against the truth, with its label. */
export const ESTIMATES = {
  bestRoot: "best root",
  chosenRoot: "chosen root",
  aiEm: "aiEm",
  fit: "fit",
  partialFit: "fit, partial",
  hardEm: "hard EM",
  stochasticEm: "stochastic EM",
  l1: "robust ℓ1",
} as const;

export type Estimate = keyof typeof ESTIMATES;

/** One problem size. `snr` is the paper's: σ = 10^(−snr/20), whatever the size of the signal. */
export interface Setting {
  readonly rows: number;
  readonly columns: number;
  readonly snr: number;
  /** The percentage of the rows that is shuffled. */
  readonly shuffled: number;
}

export const AXES: Record<keyof Setting, string> = {
  rows: "rows",
  columns: "columns",
  snr: "SNR (dB)",
  shuffled: "shuffled (%)",
};

export interface Experiment {
  readonly name: string;
  readonly title: string;
  readonly varies: keyof Setting;
  readonly values: readonly number[];
  /** The values of the quick form. */
  readonly quickValues: readonly number[];
  readonly fixed: Setting;
  readonly trials: number;
  readonly estimates: readonly Estimate[];
  /** Whether the paper gives running times for it. */
  readonly timed?: boolean;
}

const USUAL: Setting = { rows: 500, columns: 4, snr: 40, shuffled: 100 };
const OURS: Estimate[] = ["bestRoot", "chosenRoot", "aiEm", "fit"];
const BASELINES: Estimate[] = ["hardEm", "stochasticEm", "l1"];

const tenths = (end: number): number[] => Array.from({ length: 11 }, (_, k) => (k * end) / 10);

const againstNoise = (columns: number): Experiment => ({
  name: `snr-${columns}`,
  title: `Error against SNR: ${columns} columns, 500 rows, fully shuffled`,
  varies: "snr",
  values: tenths(100),
  quickValues: [20, 40, 80],
  fixed: { ...USUAL, columns },
  trials: 100,
  estimates: [...OURS, ...BASELINES],
});

const againstShare = (end: number): Experiment => ({
  name: `shuffled-${end}`,
  title: `Error against the share shuffled, to ${end}%: 4 columns, 500 rows, 40 dB`,
  varies: "shuffled",
  values: tenths(end),
  quickValues: [0, end / 2, end],
  fixed: USUAL,
  trials: 100,
  estimates: [...OURS, "partialFit", ...BASELINES],
});

export const EXPERIMENTS: readonly Experiment[] = [
  ...[3, 4, 5].map(againstNoise),
  ...[100, 10].map(againstShare),
  {
    name: "columns",
    title: "Error against columns: 500 rows, 40 dB, fully shuffled",
    varies: "columns",
    values: [3, 4, 5, 6],
    quickValues: [3, 4, 5],
    fixed: USUAL,
    trials: 10,
    estimates: OURS,
    timed: true,
  },
  {
    name: "rows",
    title: "Error against rows: 4 columns, 40 dB, fully shuffled",
    varies: "rows",
    values: [1000, 5000, 10_000, 25_000, 50_000, 100_000],
    quickValues: [1000, 5000, 10_000],
    fixed: USUAL,
    trials: 100,
    estimates: OURS,
    timed: true,
  },
];

export const QUICK_TRIALS = 3;
