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

/** A module that is kept keeps its optimised code; each instance still has a memory of its own. */
const modules = new Map<string, WebAssembly.Module>();

/**
 * Starts a module that the build inlined as base64. Returns `undefined` where WebAssembly or its
 * SIMD instructions are missing or forbidden; callers then use their TypeScript twin.
 */
export function loadKernel<Exports>(binary: string): Kernel<Exports> | undefined {
  let instance: WebAssembly.Instance;
  try {
    const module =
      modules.get(binary) ??
      new WebAssembly.Module(Uint8Array.from(atob(binary), (character) => character.charCodeAt(0)));
    modules.set(binary, module);
    instance = new WebAssembly.Instance(module);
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
