// The memory in which kernels work. Where there is none to be had, callers take their plain path.
import { v128 } from './instructions';
import { defineKernel, type Kernel } from './kernel';

export type BoundKernel = (...values: number[]) => void;

const PAGE_BYTES = 1 << 16;
const CACHE_LINE_BYTES = 64;
/** Pages that are never touched cost nothing, and a memory with room to spare can be used again. */
const MIN_BYTES = 1 << 24;
/** A memory cannot shrink, so a larger one is left to the garbage collector. */
const MAX_KEPT_BYTES = 1 << 26;
/** Kernels compare addresses as signed numbers. */
const MAX_BYTES = 1 << 30;

const probe = defineKernel(() => v128.store(0, v128.zero));

let isSupported: boolean | undefined;
let isTurnedOff = false;

/** It is false without WebAssembly, without its SIMD instructions, and under a policy that forbids compiling it. */
export function hasSimd(): boolean {
  try {
    isSupported ??= Boolean(probe());
  } catch {
    isSupported = false;
  }
  return isSupported && !isTurnedOff;
}

/** Does `work` on the plain paths, so that tests and benchmarks can compare them with the kernels. */
export function withoutSimd<Result>(work: () => Result): Result {
  const before = isTurnedOff;
  isTurnedOff = true;
  try {
    return work();
  } finally {
    isTurnedOff = before;
  }
}

interface Heap {
  memory: WebAssembly.Memory;
  bound: Map<Kernel, BoundKernel>;
}

/** Making a memory takes longer than many a kernel runs, so the last one is kept. */
let idle: Heap | undefined;

function takeHeap(bytes: number): Heap | null {
  const kept = idle;
  idle = undefined;
  if (kept && kept.memory.buffer.byteLength >= bytes) return kept;
  try {
    const initial = Math.ceil(Math.max(MIN_BYTES, bytes) / PAGE_BYTES);
    return { memory: new WebAssembly.Memory({ initial }), bound: new Map() };
  } catch {
    // Each memory reserves gigabytes of addresses, which a limit on the process can refuse.
    return null;
  }
}

const isFunction = (value: unknown): value is BoundKernel => typeof value === 'function';

export interface Workspace {
  /** It holds whatever its last user left there. */
  buffer: ArrayBuffer;
  /** Where each of the regions begins. */
  addresses: number[];
  bind(kernel: Kernel): BoundKernel;
  /** Hands the memory on. Nothing in it may be used afterwards. */
  close(): void;
}

/** Sets aside regions of these sizes in bytes. Null without SIMD, or if they are too large. */
export function openWorkspace(regions: readonly number[]): Workspace | null {
  let bytes = 0;
  const addresses = regions.map((size) => {
    const address = bytes;
    bytes += Math.ceil(size / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    return address;
  });
  const heap = hasSimd() && bytes <= MAX_BYTES ? takeHeap(bytes) : null;
  if (!heap) return null;
  const { memory, bound } = heap;
  return {
    buffer: memory.buffer,
    addresses,
    bind(kernel) {
      const run = bound.get(kernel) ?? new WebAssembly.Instance(kernel(), { env: { memory } }).exports.run;
      if (!isFunction(run)) throw new Error('A kernel must export a function');
      bound.set(kernel, run);
      return run;
    },
    close() {
      if (memory.buffer.byteLength <= MAX_KEPT_BYTES) idle = heap;
    },
  };
}
