// What an EyeLink trial showed, and its interest areas, from the messages that are meant for Data Viewer.
import { OTHER, type Aoi } from '@/engine/aoi/aoi';
import { parseIas } from '@/engine/aoi/files/ias';
import { movedAoi, UNMOVED } from '@/engine/aoi/placement';
import type { Draft } from '@/engine/formats/draft';
import type { Format, ReaderInput } from '@/engine/formats/format';
import { readWhole } from '@/engine/formats/source-file';
import { decodeText } from '@/engine/formats/text/encoding';
import { InputError } from '@/engine/input-error';
import type { DisplayImage } from '@/engine/recording/display';
import type { Attribute, Size } from '@/engine/recording/scanpath';
import { baseName, count, listSome, numberRepeats, withoutExtension } from '@/engine/words';

/** A message without its "!V", such as "IMGLOAD FILL a.png". */
export interface Command {
  time: number;
  text: string;
}

export interface Screen {
  time: number;
  background?: string;
  /** Each has its whole path for a name. One without a position fills the screen. */
  images: (Partial<DisplayImage> & { name: string })[];
  isDrawList?: boolean;
}

/** What is drawn within this time appears together. */
const TOGETHER_MS = 50;
const IMAGE = /^IMGLOAD\s+(FILL|CENTER|TOP_LEFT)\s+(.+?)((?:\s+-?[\d.]+)*)$/;
const CLEAR = /^CLEAR\s+(\d+)\s+(\d+)\s+(\d+)/;
/** Experiment Builder names the pictures of its texts by a hash. */
const GENERATED_NAME = /^-?\d{10,}\.\w+$/;
const ITEM_VARIABLE = /^(item|stimulus|stim|sentence|text|image|picture)(_?(id|name|nr|no|number))?$/i;

/** It is set aside, and read by the recording that names it. */
export const drawList: Format = {
  name: 'EyeLink draw list',
  recognises: ({ name }) => /\.vcl$/i.test(name),
  read: () => Promise.resolve(),
};

function draw(screen: Screen, text: string): void {
  const [, how, name, numbers] = IMAGE.exec(text) ?? [];
  const colour = CLEAR.exec(text)?.slice(1);
  if (colour) {
    screen.background = `#${colour.map((part) => Math.min(255, Number(part)).toString(16).padStart(2, '0')).join('')}`;
    screen.images = [];
  }
  if (!name) return;
  const [x, y, width, height] = numbers.trim().split(/\s+/).map(Number);
  if (how === 'FILL') screen.images = [{ name }];
  else
    screen.images.push({
      name,
      centred: how === 'CENTER',
      ...(Number.isFinite(x + y) && { x, y }),
      ...(width > 0 && height > 0 && { width, height }),
    });
}

/** Of things that each last until the next, the one that lasts longest. */
function longest<T extends { time: number }>(
  all: readonly T[],
  endMs = Infinity,
  counts: (each: T) => boolean = () => true,
): T | undefined {
  const lastsMs = (i: number): number => (all.at(i + 1)?.time ?? endMs) - all[i].time;
  const candidates = [...all.keys()].filter((i) => counts(all[i]));
  return candidates.length > 0
    ? all[candidates.reduce((best, i) => (lastsMs(i) > lastsMs(best) ? i : best))]
    : undefined;
}

/** Reads the draw lists and interest-area files that a recording names, each once. */
export class NamedFiles {
  private readonly texts = new Map<string, string | undefined>();

  constructor(private readonly input: ReaderInput) {}

  private async textOf(path: string): Promise<string | undefined> {
    if (!this.texts.has(path)) {
      const file = await this.input.follow(path);
      this.texts.set(path, file && decodeText(await readWhole(file), this.input.options.encoding));
    }
    return this.texts.get(path);
  }

  async screensOf(commands: readonly Command[]): Promise<Screen[]> {
    const screens: Screen[] = [];
    for (const { time, text } of commands) {
      const list = /^DRAW_LIST (.+)/.exec(text)?.[1];
      if (list) {
        const screen: Screen = { time, images: [], isDrawList: true };
        for (const line of (await this.textOf(list))?.split(/\r\n?|\n/) ?? [])
          draw(screen, line.replace(/^[-\d\s]*/, '').trim());
        screens.push(screen);
      } else if (IMAGE.test(text) || CLEAR.test(text)) {
        const last = screens.at(-1);
        if (!last || Math.abs(time - last.time) > TOGETHER_MS)
          screens.push({ time, images: [], background: last?.background });
        draw(screens[screens.length - 1], text);
      }
    }
    return screens;
  }

  /** Their keyframes are on the file's clock. Of several files, the one that holds longest counts. */
  async areasOf(commands: readonly Command[], endMs: number | undefined): Promise<Aoi[]> {
    const own = commands.filter(({ text }) => text.startsWith('IAREA '));
    const files = own.filter(({ text }) => text.startsWith('IAREA FILE '));
    const file = longest(files, endMs);
    const inline = new Map(own.filter((each) => !files.includes(each)).map((each) => [each.text, each]));
    if (new Set(files.map(({ text }) => text)).size > 1)
      this.input.log.warn(
        'Some trials name several interest-area files; the one that holds longest was taken for the whole trial.',
      );
    const numbered = numberRepeats([OTHER]);
    const areas: Aoi[] = [];
    for (const each of [...(file ? [file] : []), ...inline.values()]) {
      const path = each === file ? each.text.slice('IAREA FILE '.length) : undefined;
      const text = path ? await this.textOf(path) : each.text.slice('IAREA '.length);
      for (const area of this.parse(path ?? 'An IAREA message', text ?? ''))
        areas.push(movedAoi({ ...area, name: numbered(area.name) }, UNMOVED, -each.time));
    }
    return areas;
  }

  private parse(source: string, text: string): Aoi[] {
    try {
      return parseIas(source, text).entries;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.input.log.warn(`Left out some interest areas. ${error.message}`);
      return [];
    }
  }

  warnOfMissing(): void {
    const missing = [...this.texts].flatMap(([path, text]) => (text === undefined ? [baseName(path)] : []));
    if (missing.length > 0)
      this.input.log.warn(
        `The trials' interest areas and pictures are described in ${count(missing.length, 'file')} that did not come along (${listSome(missing, 2)}). Add the experiment's whole folder to have them.`,
      );
  }
}

/** Of several screens, such as a fixation cross and a scene, the stimulus is the one that is shown longest. */
export const mainScreen = (screens: readonly Screen[], endMs: number | undefined): Screen | undefined =>
  longest(screens, endMs, ({ images }) => images.length > 0);

const MAX_NAME = 90;

function wordsOf(areas: readonly Aoi[]): string {
  const text = areas.map(({ name }) => name.replace(/ \(\d+\)$/, '')).join(' ');
  return text.length > MAX_NAME ? `${text.slice(0, text.lastIndexOf(' ', MAX_NAME))}…` : text;
}

/** `names` gives each path its shortest name. */
export function nameOfScreen({ images }: Screen, areas: readonly Aoi[], names: ReadonlyMap<string, string>): string {
  const own = [...new Set(images.map(({ name }) => names.get(name) ?? name))];
  if (areas.length > 0 && own.every((name) => GENERATED_NAME.test(name))) return wordsOf(areas);
  return own.length === 1 ? own[0] : own.map(withoutExtension).join(' + ').slice(0, 250);
}

/** For a trial without a picture, from its areas and a variable such as "item". */
export function whatItShows(areas: readonly Aoi[], variables: readonly Attribute[]): Draft['shows'] {
  const item = variables.find(([name, value]) => value && ITEM_VARIABLE.test(name));
  if (!item && areas.length === 0) return undefined;
  const shapes = areas.map(({ name, region }) => [name, 'shape' in region && region.shape]);
  const name = item ? (/\p{L}/u.test(item[1]) ? item[1].slice(0, MAX_NAME) : item.join(' ')) : wordsOf(areas);
  return { name, signature: JSON.stringify([item, shapes]) };
}

/** One image whose corner is known is the stimulus itself. Otherwise the stimulus is the whole screen. */
export function layOut(
  { images, background, isDrawList }: Screen,
  size: Size | undefined,
  names: ReadonlyMap<string, string>,
): Pick<Draft, 'display' | 'corner'> {
  const nameOf = (path: string): string => names.get(path) ?? path;
  const [{ name, x, y, centred, width, height }] = images;
  if (images.length === 1 && !isDrawList && x !== undefined && y !== undefined) {
    if (width && height)
      return {
        corner: centred ? [x - width / 2, y - height / 2] : [x, y],
        display: { width, height, images: [{ name: nameOf(name), x: 0, y: 0, centred: false, width, height }] },
      };
    if (!centred) return { corner: [x, y] };
  }
  if (!size) return {};
  const placed = images.map((image): DisplayImage => {
    const [x, y] = image.centred ? [size.width / 2, size.height / 2] : [0, 0];
    return { x, y, ...(image.centred === undefined && size), centred: false, ...image, name: nameOf(image.name) };
  });
  return { display: { ...size, background, images: placed } };
}
