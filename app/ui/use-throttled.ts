import { useEffect, useRef, useState } from 'react';

/** Follows a value at most once in `ms`, and ends on its last. With 0 it is the value itself. */
export function useThrottled<T>(value: T, ms: number): T {
  const [followed, follow] = useState(value);
  const changedAt = useRef(-Infinity);
  useEffect(() => {
    const timer = setTimeout(
      () => {
        changedAt.current = performance.now();
        follow(value);
      },
      Math.max(0, changedAt.current + ms - performance.now()),
    );
    return () => clearTimeout(timer);
  }, [value, ms]);
  return ms > 0 ? followed : value;
}

/** Follows a value once it has stayed the same for `ms`. */
export function useRested<T>(value: T, ms: number): T {
  const [followed, follow] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => follow(value), ms);
    return () => clearTimeout(timer);
  }, [value, ms]);
  return followed;
}
