// WebAssembly's instructions as typed functions, under the names of its specification. Addresses count bytes.
import { END, signed, unsigned, type Code, type ValueType } from './encoding';

/** Code that leaves one value on the stack. */
export interface Value<Type extends ValueType> {
  type: Type;
  code: Code;
}

export interface Variable<Type extends ValueType> extends Value<Type> {
  set(value: Value<Type>): Code;
  /** Sets it, and stands for the value too. */
  tee(value: Value<Type>): Value<Type>;
}

export type Vector = Value<'v128'>;
/** A number stands for a constant. */
export type Integer = Value<'i32'> | number;

export const variable = <Type extends ValueType>(type: Type, index: number): Variable<Type> => ({
  type,
  code: [0x20, unsigned(index)],
  set: (value) => [value.code, 0x21, unsigned(index)],
  tee: (value) => ({ type, code: [value.code, 0x22, unsigned(index)] }),
});

const codeOf = (value: Value<ValueType> | number): Code =>
  typeof value === 'number' ? [0x41, signed(value)] : value.code;
const simd = (opcode: number): Code => [0xfd, unsigned(opcode)];

type Operand<Type extends ValueType> = Type extends 'i32' ? Integer : Value<Type>;

const unary =
  <From extends ValueType, To extends ValueType>(_from: From, type: To, opcode: Code) =>
  (a: Value<From>): Value<To> => ({ type, code: [a.code, opcode] });
const binary =
  <Type extends ValueType>(type: Type, opcode: Code) =>
  (a: Operand<Type>, b: Operand<Type>): Value<Type> => ({ type, code: [codeOf(a), codeOf(b), opcode] });
/** The 0 before the offset promises no alignment. */
const load =
  <Type extends ValueType>(type: Type, opcode: Code) =>
  (address: Integer, offset = 0): Value<Type> => ({ type, code: [codeOf(address), opcode, 0, unsigned(offset)] });
const store =
  <Type extends ValueType>(_type: Type, opcode: Code) =>
  (address: Integer, value: Value<Type>, offset = 0): Code => [
    codeOf(address),
    value.code,
    opcode,
    0,
    unsigned(offset),
  ];

const compare =
  (opcode: Code) =>
  (a: Value<'f64'>, b: Value<'f64'>): Value<'i32'> => ({ type: 'i32', code: [a.code, b.code, opcode] });

const onVector = (opcode: number): ((a: Vector) => Vector) => unary('v128', 'v128', simd(opcode));
const onVectors = (opcode: number): ((a: Vector, b: Vector) => Vector) => binary('v128', simd(opcode));
const vectorOf = (lanes: Float32Array | Float64Array | Int32Array): Vector => ({
  type: 'v128',
  code: [simd(0x0c), [...new Uint8Array(lanes.buffer)]],
});

export const i32 = {
  of: (value: Integer): Value<'i32'> => ({ type: 'i32', code: codeOf(value) }),
  load: load('i32', [0x28]),
  store: store('i32', [0x36]),
  store8: store('i32', [0x3a]),
  add: binary('i32', [0x6a]),
  sub: binary('i32', [0x6b]),
  mul: binary('i32', [0x6c]),
  or: binary('i32', [0x72]),
  shl: binary('i32', [0x74]),
  eq: binary('i32', [0x46]),
  lt: binary('i32', [0x48]),
};

export const f64 = {
  of: (value: number): Value<'f64'> => ({
    type: 'f64',
    code: [0x44, [...new Uint8Array(Float64Array.of(value).buffer)]],
  }),
  load: load('f64', [0x2b]),
  store: store('f64', [0x39]),
  add: binary('f64', [0xa0]),
  sub: binary('f64', [0xa1]),
  mul: binary('f64', [0xa2]),
  div: binary('f64', [0xa3]),
  max: binary('f64', [0xa5]),
  lt: compare([0x63]),
  gt: compare([0x64]),
  promote: unary('f32', 'f64', [0xbb]),
};

export const v128 = {
  zero: vectorOf(new Float64Array(2)),
  load: load('v128', simd(0x00)),
  store: store('v128', simd(0x0b)),
  and: onVectors(0x4e),
  or: onVectors(0x50),
  xor: onVectors(0x51),
  anyTrue: unary('v128', 'i32', simd(0x53)),
};

export const i32x4 = {
  all: (value: number): Vector => vectorOf(new Int32Array(4).fill(value)),
  max: onVectors(0xb8),
  /** The top bits of the four lanes, as the lowest bits of a number. */
  bitmask: unary('v128', 'i32', simd(0xa4)),
  /** Picks four lanes, where those of `a` are 0 to 3 and those of `b` 4 to 7. */
  shuffle: (a: Vector, b: Vector, lanes: readonly [number, number, number, number]): Vector => ({
    type: 'v128',
    code: [a.code, b.code, simd(0x0d), lanes.map((lane) => [0, 1, 2, 3].map((byte) => 4 * lane + byte))],
  }),
};

/** A comparison sets all bits of the lanes where it holds. Unlike `Math.min` and `Math.max`, `pmin` and `pmax` can lose a NaN. */
export const f32x4 = {
  of: (...lanes: [number, number, number, number]): Vector => vectorOf(Float32Array.from(lanes)),
  all: (value: number): Vector => vectorOf(new Float32Array(4).fill(value)),
  splat: unary('f32', 'v128', simd(0x13)),
  loadSplat: load('v128', simd(0x09)),
  firstLane: unary('v128', 'f32', [simd(0x1f), 0]),
  gt: onVectors(0x44),
  le: onVectors(0x45),
  ge: onVectors(0x46),
  abs: onVector(0xe0),
  sqrt: onVector(0xe3),
  add: onVectors(0xe4),
  sub: onVectors(0xe5),
  mul: onVectors(0xe6),
  div: onVectors(0xe7),
  pmin: onVectors(0xea),
  pmax: onVectors(0xeb),
};

export const f64x2 = {
  all: (value: number): Vector => vectorOf(new Float64Array(2).fill(value)),
  splat: unary('f64', 'v128', simd(0x14)),
  loadSplat: load('v128', simd(0x0a)),
  eq: onVectors(0x47),
  lt: onVectors(0x49),
  sqrt: onVector(0xef),
  add: onVectors(0xf0),
  sub: onVectors(0xf1),
  mul: onVectors(0xf2),
  div: onVectors(0xf3),
  pmin: onVectors(0xf6),
  pmax: onVectors(0xf7),
};

const IF = [0x04, 0x40];
const LOOP = [0x03, 0x40];
const REPEAT_IF = [0x0d, 0];

export const when = (condition: Value<'i32'>, body: Code): Code => [condition.code, IF, body, END];

export const advance = (counter: Variable<'i32'>, step: Integer): Code => counter.set(i32.add(counter, step));

/** Stands for `for (counter = from; counter < to; counter += step) body`. */
export const forRange = (counter: Variable<'i32'>, from: Integer, to: Integer, step: Integer, body: Code): Code => [
  counter.set(i32.of(from)),
  when(i32.lt(counter, to), [LOOP, body, advance(counter, step), i32.lt(counter, to).code, REPEAT_IF, END]),
];
