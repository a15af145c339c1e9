// The parts of WebAssembly's binary format that a module with one function needs.

/** Bytes, which may be nested so that pieces can be put together without copying. */
export type Code = readonly (number | Code)[];

export const TYPE_CODES = { i32: 0x7f, f32: 0x7d, f64: 0x7c, v128: 0x7b };
export type ValueType = keyof typeof TYPE_CODES;

export const END = 0x0b;

/** A whole number in LEB128: seven bits to a byte, with the top bit set on all but the last. */
export const unsigned = (value: number): number[] =>
  value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];

export const signed = (value: number): number[] =>
  value >= -0x40 && value < 0x40 ? [value & 0x7f] : [(value & 0x7f) | 0x80, ...signed(value >> 7)];

const flatten = (code: Code): number[] => code.flatMap((each) => (typeof each === 'number' ? each : flatten(each)));
const list = (items: Code): Code => [unsigned(items.length), items];
const sized = (code: Code): Code => list(flatten(code));
const name = (text: string): Code => list(Array.from(text, (letter) => letter.charCodeAt(0)));

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTIONS = { types: 1, imports: 2, functions: 3, exports: 7, bodies: 10 };
const FUNCTION_TYPE = 0x60;
const KINDS = { function: 0, memory: 2 };
const ANY_SIZE = [0, 0];

/** The module imports `env.memory`, and exports its function, which returns nothing, as `run`. */
export function encodeModule(
  parameters: readonly ValueType[],
  locals: readonly ValueType[],
  body: Code,
): Uint8Array<ArrayBuffer> {
  const section = (id: number, entry: Code): Code => [id, sized(list([entry]))];
  return Uint8Array.from(
    flatten([
      HEADER,
      section(SECTIONS.types, [FUNCTION_TYPE, list(parameters.map((type) => TYPE_CODES[type])), list([])]),
      section(SECTIONS.imports, [name('env'), name('memory'), KINDS.memory, ANY_SIZE]),
      section(SECTIONS.functions, [0]),
      section(SECTIONS.exports, [name('run'), KINDS.function, 0]),
      section(SECTIONS.bodies, sized([list(locals.map((type) => [1, TYPE_CODES[type]])), body, END])),
    ]),
  );
}
