/** A running WebAssembly module, with its memory as scratch space. */
export interface Kernel<Exports> {
  readonly exports: Exports;
  /**
   * Grows the memory to at least `bytes` and returns it. Views of an earlier buffer are then void.
   * Kernels keep no data of their own, so the caller lays the memory out from address 0.
   */
  reserve(bytes: number): ArrayBuffer;
}

const PAGE_BYTES = 65_536;

/**
 * Starts a module that the build inlined as base64. Returns `undefined` where WebAssembly or its
 * SIMD instructions are missing or forbidden; callers then use their TypeScript twin.
 */
export function loadKernel<Exports>(binary: string): Kernel<Exports> | undefined {
  let instance: WebAssembly.Instance;
  try {
    const bytes = Uint8Array.from(atob(binary), (character) => character.charCodeAt(0));
    instance = new WebAssembly.Instance(new WebAssembly.Module(bytes));
  } catch {
    return undefined;
  }
  const memory = instance.exports.memory as WebAssembly.Memory;
  return {
    exports: instance.exports as Exports,
    reserve(bytes) {
      const missing = bytes - memory.buffer.byteLength;
      if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
      return memory.buffer;
    },
  };
}
