/** A running WebAssembly module, with its memory as scratch space. */
export interface Kernel<Exports> {
  /** Read it after `reserve`, which may replace it. */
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
/** What a module that imports its memory starts with. */
let noMemory: WebAssembly.Memory | undefined;

/**
 * Starts a module that the build inlined as base64. Returns `undefined` where WebAssembly or its
 * SIMD instructions are missing or forbidden; callers then use their TypeScript twin.
 */
export function loadKernel<Exports>(binary: string): Kernel<Exports> | undefined {
  let module: WebAssembly.Module;
  let instance: WebAssembly.Instance;
  try {
    module =
      modules.get(binary) ??
      new WebAssembly.Module(Uint8Array.from(atob(binary), (character) => character.charCodeAt(0)));
    modules.set(binary, module);
    noMemory ??= new WebAssembly.Memory({ initial: 0 });
    instance = new WebAssembly.Instance(module, { env: { memory: noMemory } });
  } catch {
    return undefined;
  }
  let memory = (instance.exports.memory ?? noMemory) as WebAssembly.Memory;
  const isImported = memory === noMemory;
  const kernel = {
    exports: instance.exports as Exports,
    reserve(bytes: number): ArrayBuffer {
      const { buffer } = memory;
      if (bytes <= buffer.byteLength) return buffer;
      const pages = Math.ceil(bytes / PAGE_BYTES);
      if (isImported) {
        // Growing detaches the old buffer. After the first such event V8 checks for it on each use
        // of any typed array, which makes short loops half as slow again, in the whole process.
        memory = new WebAssembly.Memory({ initial: pages });
        new Uint8Array(memory.buffer).set(new Uint8Array(buffer));
        kernel.exports = new WebAssembly.Instance(module, { env: { memory } }).exports as Exports;
      } else {
        memory.grow(pages - buffer.byteLength / PAGE_BYTES);
      }
      return memory.buffer;
    },
  };
  return kernel;
}
