/**
 * The base of every error that ai-em throws on purpose. `code` is stable across releases; the
 * message is for people, and names the cause and the place.
 */
export class AiEmError extends Error {
  override readonly name: string = "AiEmError";
  readonly code: string;

  constructor(code: string, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** Work that was refused before it started, because it is past a limit of size. */
export class LimitError extends AiEmError {
  override readonly name: string = "LimitError";
  readonly limit: number;
  /** The option that raises the limit, where there is one. */
  readonly option: string | undefined;

  constructor(message: string, details: { limit: number; option?: string }) {
    super("limit-exceeded", message);
    this.limit = details.limit;
    this.option = details.option;
  }
}
