import { GroebnerError } from "@ai-em/groebner";
import { HomotopyError } from "@ai-em/homotopy";
import { AiEmError, LimitError } from "@ai-em/numeric";
import { PolynomialError } from "@ai-em/polynomial";
import { InputError } from "@ai-em/shuffled-regression";

/** An error as plain data: cloning would keep neither its class nor its fields. */
export interface PackedError {
  readonly name: string;
  readonly message: string;
  readonly stack?: string;
  readonly code?: string;
}

const CLASSES: Readonly<Record<string, { prototype: Error }>> = {
  GroebnerError,
  HomotopyError,
  InputError,
  LimitError,
  PolynomialError,
  RangeError,
  TypeError,
};

export function packError(error: unknown): PackedError {
  if (!(error instanceof Error)) return { name: "Error", message: String(error) };
  const fields = error instanceof AiEmError ? { ...error } : {};
  return { ...fields, name: error.name, message: error.message, stack: error.stack };
}

export function unpackError({ message, stack, ...fields }: PackedError): Error {
  const { prototype } = CLASSES[fields.name] ?? (fields.code ? AiEmError : Error);
  const error: Error = Object.setPrototypeOf(new Error(message), prototype);
  return Object.assign(error, fields, { stack });
}

/** The error for a worker that died or never started. */
export function workerFailure(cause: unknown): AiEmError {
  const detail = cause instanceof Error ? cause.message : String(cause);
  const message = `A worker thread failed: ${detail}. With \`threads: 0\` the work runs on the calling thread.`;
  return new AiEmError("worker-failed", message, { cause });
}
