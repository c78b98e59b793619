import { BLOCK_SIZE } from "../cells.js";
import { errorAt, quote } from "../errors.js";
import { checkLimit, LIMITS } from "../limits.js";
import { assembleColumns } from "../read/assemble.js";
import type { Context } from "../read/context.js";
import type { Table } from "../types.js";

type Reader = (view: DataView, offset: number, littleEndian: boolean) => number;

/** By NumPy's type code: a letter for the kind and the size in bytes. */
const READERS: Record<string, Reader | undefined> = {
  f8: (view, at, little) => view.getFloat64(at, little),
  f4: (view, at, little) => view.getFloat32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  i4: (view, at, little) => view.getInt32(at, little),
  i2: (view, at, little) => view.getInt16(at, little),
  i1: (view, at) => view.getInt8(at),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  u4: (view, at, little) => view.getUint32(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  u1: (view, at) => view.getUint8(at),
  b1: (view, at) => view.getUint8(at),
};
/** The magic string and the version come before the length of the header. */
const LENGTH_OFFSET = 8;

/** Reads a vector, a matrix in either order, or a vector of records with named fields. */
export function readNpy(bytes: Uint8Array, { name, notes }: Context): Table {
  const origin = { name, format: "npy" } as const;
  const damaged = () => errorAt(origin, "malformed-file", "the array is damaged or cut short.");
  const unsupported = (message: string) => errorAt(origin, "unsupported-format", message);
  if (bytes.length < LENGTH_OFFSET + 4) throw damaged();
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const isFirstVersion = bytes[6] === 1;
  const headerStart = LENGTH_OFFSET + (isFirstVersion ? 2 : 4);
  const start = headerStart + view[isFirstVersion ? "getUint16" : "getUint32"](LENGTH_OFFSET, true);
  if (start > bytes.length) throw damaged();
  checkLimit("lineLength", start, name);
  const decoder = new TextDecoder(bytes[6] < 3 ? "latin1" : "utf-8");
  const header = decoder.decode(bytes.subarray(headerStart, start));

  const shape = /'shape': *\(([\dL, ]*)\)/.exec(header)?.[1];
  const description = /'descr': *('[^']*'|\[.*\])/.exec(header)?.[1];
  if (shape === undefined || description === undefined) throw damaged();
  const sizes = shape.match(/\d+/g)?.map(Number) ?? [];
  const isRecord = description.startsWith("[");
  if (sizes.length < 1 || sizes.length > (isRecord ? 1 : 2)) {
    throw unsupported(`the array has shape (${shape}); a table needs one or two dimensions.`);
  }
  // One row that is too long for a table can only be a vector.
  const [rows, width = 1] = sizes[0] === 1 && sizes[1] > LIMITS.columns ? [sizes[1]] : sizes;
  checkLimit("columns", width, name);
  const fields = isRecord
    ? [...description.matchAll(/\('([^']*)', *'([^']*)'\)/g)].map(([, label, type]) => ({
        label,
        type,
      }))
    : Array.from({ length: width }, () => ({ label: "", type: description.slice(1, -1) }));
  if (isRecord && description.replace(/\('[^']*', *'[^']*'\)/g, "").includes("(")) {
    throw unsupported("the array has nested fields. Save plain numbers.");
  }

  // Aligned records have unnamed bytes between their fields.
  const isPadding = (label: string, type: string) => isRecord && !label && /^\|V\d+$/.test(type);
  const sizeOf = (type: string) => Number(type.slice(2));
  const unread = fields.find(
    ({ label, type }) => !READERS[type.slice(1)] && !isPadding(label, type),
  );
  if (unread) {
    throw unsupported(`values of type ${quote(unread.type)} are not read. Save them as float64.`);
  }
  const rowBytes = fields.reduce((total, { type }) => total + sizeOf(type), 0);
  if (start + rows * rowBytes > bytes.length) throw damaged();
  const byColumn = !isRecord && /'fortran_order': *True/.test(header);
  let offset = start;
  const contents = fields.map(({ type }) => {
    const first = offset;
    offset += sizeOf(type) * (byColumn ? rows : 1);
    const read = READERS[type.slice(1)];
    if (!read) return { blocks: [] };
    const stride = byColumn ? sizeOf(type) : rowBytes;
    const values = new Float64Array(rows);
    for (let i = 0; i < rows; i++) values[i] = read(view, first + i * stride, type[0] !== ">");
    const blocks = Array.from({ length: Math.ceil(rows / BLOCK_SIZE) }, (_, index) =>
      values.subarray(index * BLOCK_SIZE, (index + 1) * BLOCK_SIZE),
    );
    return { blocks };
  });
  const columns = assembleColumns(
    fields.map(({ label }) => label),
    contents,
  );
  const lines = new Uint32Array(columns.length > 0 ? rows : 0).map((_, i) => i + 1);
  return { ...origin, columns, rows: lines.length, lines, notes };
}
