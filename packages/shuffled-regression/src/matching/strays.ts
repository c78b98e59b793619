/** Two rising lists, of which `few` is not the longer. */
export interface Lists {
  readonly few: Float64Array;
  readonly many: Float64Array;
}

/** Past this many cells the lists are so crowded that a stray does no harm where it lands. */
const MOST_CELLS = 4e6;
/** Prices are sought between these powers of ten, by this many halvings. */
const PRICES = { low: -24, high: 4, halvings: 11 };

/**
 * Finds up to `most` values of the shorter lists, over all groups, that have no partner. Leaving one
 * out is given a price, the lowest at which no more than `most` are. Returns their indices by group.
 */
export function findStrays(groups: readonly Lists[], most: number): number[][] {
  let found: number[][] = groups.map(() => []);
  const cells = groups.reduce(
    (total, lists) => total + lists.few.length * bandWidth(lists, most),
    0,
  );
  if (most === 0 || cells > MOST_CELLS) return found;
  for (let { low, high } = PRICES, count = 0; count < PRICES.halvings; count++) {
    const middle = (low + high) / 2;
    const left = groups.map((lists) => leaveOut(lists, 10 ** middle, most));
    if (left.reduce((total, indices) => total + indices.length, 0) > most) low = middle;
    else [high, found] = [middle, left];
  }
  return found;
}

/** A group of one and one is a known pair, and keeps both. */
const slack = ({ few, many }: Lists, most: number): number =>
  many.length > 1 ? Math.min(most, few.length) : 0;
const bandWidth = (lists: Lists, most: number): number =>
  lists.many.length - lists.few.length + 2 * slack(lists, most) + 1;

const [MATCH, SKIP_MANY, SKIP_FEW] = [0, 1, 2];

/** Order-preserving alignment; in row i, place s stands for having used i + s − slack of `many`. */
function leaveOut(lists: Lists, price: number, most: number): number[] {
  const { few, many } = lists;
  const offset = slack(lists, most);
  const width = bandWidth(lists, most);
  const costs = new Float64Array(width + 1).fill(Number.POSITIVE_INFINITY).fill(0, offset, width);
  const moves = new Uint8Array(few.length * width);
  for (let i = 0; i < few.length; i++) {
    for (let s = 0, before = Number.POSITIVE_INFINITY; s < width; s++) {
      const j = i + s - offset;
      const matched =
        j >= 0 && j < many.length ? costs[s] + (few[i] - many[j]) ** 2 : Number.POSITIVE_INFINITY;
      const dropped = costs[s + 1] + price;
      costs[s] = Math.min(matched, before, dropped);
      moves[i * width + s] =
        costs[s] === matched ? MATCH : costs[s] === before ? SKIP_MANY : SKIP_FEW;
      before = costs[s];
    }
  }
  const left: number[] = [];
  for (let i = few.length - 1, s = width - 1 - offset; i >= 0; ) {
    const move = moves[i * width + s];
    if (move === SKIP_MANY) s--;
    else if (move === MATCH) i--;
    else {
      left.push(i--);
      s++;
    }
  }
  return left;
}
