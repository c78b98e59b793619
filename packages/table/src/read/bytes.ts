import { TableError } from "../errors.js";
import { checkLimit } from "../limits.js";
import type { Source } from "../types.js";

/** Bytes handled at a time: small enough that what is made from them dies young. */
export const CHUNK_BYTES = 2 ** 16;

/** The source in chunks of at most `CHUNK_BYTES`, held to the limit on size. */
export async function* chunksOf(source: Source, name: string): AsyncGenerator<Uint8Array> {
  let total = 0;
  for await (const piece of piecesOf(source, name)) {
    if (!ArrayBuffer.isView(piece)) throw notBytes();
    total += piece.length;
    checkLimit("fileBytes", total, name);
    for (let start = 0; start < piece.length; start += CHUNK_BYTES) {
      yield piece.subarray(start, start + CHUNK_BYTES);
    }
  }
}

async function* piecesOf(source: Source, name: string): AsyncGenerator<Uint8Array> {
  if (typeof source !== "object" || source === null) throw notBytes();
  if (ArrayBuffer.isView(source)) yield source;
  else if (Symbol.asyncIterator in source) yield* source;
  else if ("byteLength" in source) yield new Uint8Array(source);
  else if ("arrayBuffer" in source) {
    checkLimit("fileBytes", source.size, name);
    // Slices, because not every browser can iterate over a Blob's stream.
    const step = 16 * CHUNK_BYTES;
    for (let start = 0; start < source.size; start += step) {
      yield new Uint8Array(await source.slice(start, start + step).arrayBuffer());
    }
  } else throw notBytes();
}

function notBytes(): TableError {
  const message = "The source must be a Uint8Array, an ArrayBuffer, a Blob or a stream of bytes.";
  return new TableError("invalid-option", message);
}

/** Takes pieces until they reach `length`, and gives them with a stream that starts over. */
export async function peek<Piece extends { length: number }>(
  stream: AsyncGenerator<Piece>,
  length: number,
): Promise<[head: Piece[], whole: AsyncGenerator<Piece>]> {
  const head: Piece[] = [];
  for (let taken = 0; taken < length; ) {
    const next = await stream.next();
    if (next.done) break;
    head.push(next.value);
    taken += next.value.length;
  }
  async function* whole() {
    yield* head;
    yield* stream;
  }
  return [head, whole()];
}

export function concat(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((total, chunk) => total + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

/** All pieces of a file that must be parsed whole. */
export async function gather<Piece extends { length: number }>(
  stream: AsyncIterable<Piece>,
  limit: "fileBytes" | "documentBytes",
  name: string,
): Promise<Piece[]> {
  const pieces: Piece[] = [];
  let total = 0;
  for await (const piece of stream) {
    total += piece.length;
    checkLimit(limit, total, name);
    pieces.push(piece);
  }
  return pieces;
}
