// The reading options as form fields: between what people type and what the engine takes.
import { readOptionsSchema, type OptionName, type ReadOptions } from '@/engine/formats/options';
import { formatSize, parseSize } from '@/engine/formats/units';
import { COORDINATE_NAMES } from '@/engine/formats/coordinates';
import { capitalize } from '@/app/ui/format';

type OptionField = { label: string } & ({ choices: Record<string, string> } | { parse(text: string): unknown });

const number = (text: string): number => Number(text.replace(',', '.'));
const size = (text: string): unknown => parseSize(text) ?? null;

/** In the order of the form. */
export const OPTION_FIELDS: Record<OptionName, OptionField> = {
  detect: {
    label: 'Detection',
    choices: { adaptive: 'Adaptive', ivt: 'I-VT (velocity)', idt: 'I-DT (dispersion)' },
  },
  velocity: { label: 'Velocity (°/s)', parse: number },
  dispersion: { label: 'Dispersion (°)', parse: number },
  minDurationMs: { label: 'Shortest (ms)', parse: number },
  participantName: { label: 'Participant name', parse: String },
  stimulusName: { label: 'Stimulus name', parse: String },
  eye: { label: 'Eye', choices: { left: 'Left', right: 'Right' } },
  timeZero: { label: 'Time zero', choices: { file: 'As in the file', 'first-fixation': 'First fixation' } },
  zeroMessage: { label: 'Onset message', parse: String },
  timeUnit: { label: 'Time unit', choices: { s: 'Seconds', ms: 'Milliseconds', us: 'Microseconds' } },
  sampleRate: { label: 'Sample rate (Hz)', parse: number },
  decimal: { label: 'Decimal mark', choices: { point: 'Point: 1,234.5', comma: 'Comma: 1.234,5' } },
  encoding: {
    label: 'Encoding',
    choices: {
      'windows-1252': 'Western European',
      'windows-1250': 'Central European',
      'windows-1251': 'Cyrillic',
      'windows-1253': 'Greek',
      'windows-1254': 'Turkish',
      macintosh: 'Mac Roman',
      shift_jis: 'Japanese',
      gbk: 'Simplified Chinese',
      big5: 'Traditional Chinese',
      'euc-kr': 'Korean',
    },
  },
  coordinates: {
    label: 'Positions',
    choices: Object.fromEntries(Object.entries(COORDINATE_NAMES).map(([system, name]) => [system, capitalize(name)])),
  },
  screen: { label: 'Screen (px)', parse: size },
  origin: { label: 'Image corner (px)', parse: (text) => text.split(/[,;\s]+/).map(Number) },
  screenCm: { label: 'Screen (cm)', parse: size },
  distanceCm: { label: 'Distance (cm)', parse: number },
};

export function optionText(options: ReadOptions, name: OptionName): string {
  const value = options[name];
  return typeof value === 'object' && 'width' in value ? formatSize(value) : String(value ?? '');
}

/** The options with one set from its field; empty text goes back to automatic. Null if the text is not valid. */
export function withOption(options: ReadOptions, name: OptionName, text: string): ReadOptions | null {
  const field = OPTION_FIELDS[name];
  const value = text.trim() === '' ? undefined : 'parse' in field ? field.parse(text.trim()) : text;
  return readOptionsSchema.safeParse({ ...options, [name]: value }).data ?? null;
}
