import { TableError } from "../errors.js";

/** The unpacked bytes, as they arrive. The platform checks their length and checksum at the end. */
export async function* gunzip(
  chunks: AsyncIterator<Uint8Array>,
  name: string,
): AsyncGenerator<Uint8Array> {
  let sourceFault: unknown;
  const packed = new ReadableStream<BufferSource>({
    async pull(controller) {
      const { done, value } = await chunks.next().catch((error: unknown) => {
        sourceFault = error;
        throw error;
      });
      if (done) controller.close();
      else controller.enqueue(new Uint8Array(value));
    },
  });
  const reader = packed.pipeThrough(new DecompressionStream("gzip")).getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } catch {
    const message = `${name}: the gzip file is damaged or cut short.`;
    throw sourceFault ?? new TableError("malformed-file", message, { file: name });
  } finally {
    // A stream that has failed rejects this with the fault that was reported above.
    await reader.cancel().catch(() => {});
  }
}
