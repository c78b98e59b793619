/** The exit statuses other than 0. */
export const STATUS = {
  /** A fault of the program or of the machine. */
  failure: 1,
  badInput: 2,
  /** Under --strict, a result that cannot be trusted. */
  doubtful: 3,
  /** As shells report Ctrl-C. */
  interrupted: 130,
} as const;
