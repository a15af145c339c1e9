// Kinds of parameter that come as text from the command line, and as values from the page.
import { z } from 'zod';

export const numberFrom = (least: number): z.ZodCoercedNumber =>
  z.coerce.number('must be a number').min(least, `must be at least ${least}`);

export const onOff = z.enum(['on', 'off']);

/** A size such as 1650x1200. */
export const sizeText = z.string().regex(/^[1-9]\d*x[1-9]\d*$/, 'must be a width and a height, such as 1650x1200');
