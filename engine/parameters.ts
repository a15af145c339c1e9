// Kinds of parameter that come as text from the command line, and as values from the page.
import { z } from 'zod';
import type { AnalysisInput } from './analysis';
import { reachOf, type Size } from './recording/scanpath';

export const numberFrom = (least: number): z.ZodCoercedNumber =>
  z.coerce.number('must be a number').min(least, `must be at least ${least}`);

export const onOff = z.enum(['on', 'off']);

export const sizeParameter = z
  .string()
  .regex(/^[1-9]\d{0,8}x[1-9]\d{0,8}$/, 'must be a width and a height, such as 1650x1200')
  .optional()
  .describe("the stimulus in pixels (default: its image's size, else the screen's, else the extent of the data)");

export const sizeAsText = ({ width, height }: Size): string => `${Math.ceil(width)}x${Math.ceil(height)}`;

export function stimulusSize({ scanpaths, sizes }: AnalysisInput, given: string | undefined): Size {
  const [width, height] = given?.split('x').map(Number) ?? [];
  const first = scanpaths.at(0);
  if (given) return { width, height };
  return sizes?.get(first?.stimulus ?? '') ?? first?.frame ?? reachOf(scanpaths) ?? { width: 1, height: 1 };
}
