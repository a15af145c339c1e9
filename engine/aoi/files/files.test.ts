import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { shapeAt } from '@/engine/aoi/aoi';
import { readAoiFile } from '@/engine/aoi/aoi-file';
import { rect } from '@/engine/testing/fixtures';
import { writeAoiFile } from './own';

const read = (text, more = {}) => readAoiFile('file', text, { stimuli: ['s'], fallback: 's', ...more });
const box = (x, y, width, height) => rect('', x, y, width, height).region.shape;
const over = ({ region }, ...times) => times.map((ms) => shapeAt(region, ms));

test('our file keeps margins and parents, and refuses a parent that it lacks or a loop', () => {
  const aois = [
    { name: 'Face', stimulus: 's', region: { children: true as const }, merged: true },
    { ...rect('Eyes', 0, 0, 5, 5), stimulus: 's', parent: 'Face', margin: 3 },
  ];
  expect(read(writeAoiFile(aois)).aois).toEqual(aois);
  expect(() => read(writeAoiFile([aois[1]]))).toThrow(/parent of .Eyes., .Face., is not in the file/);
  expect(() => read(writeAoiFile([{ ...aois[0], parent: 'Eyes' }, aois[1]]))).toThrow('among its own parents');
});

describe('EyeLink interest areas', () => {
  test('give each shape, and their times', () => {
    const { aois, warnings } = read(
      '# areas\r\nRECTANGLE\t1\t10\t20\t40\t60\tleft word\r\nELLIPSE 2 0 0 20 10\r\nFREEHAND 3 0,0 9,0 0,9 tip\r\n-100 -300 RECTANGLE 4 0 0 5 5 late\r\n',
    );
    expect([aois.map(({ name }) => name), warnings]).toEqual([['left word', '2', 'tip', 'late'], []]);
    expect(aois.slice(0, 3).flatMap((aoi) => over(aoi, 0))).toEqual([
      box(10, 20, 30, 40),
      { type: 'ellipse', cx: 10, cy: 5, rx: 10, ry: 5 },
      {
        type: 'polygon',
        points: [
          [0, 0],
          [9, 0],
          [0, 9],
        ],
      },
    ]);
    expect(over(aois[3], 99, 200, 301)).toEqual([null, box(0, 0, 5, 5), null]);
  });

  test('name the line that lacks a corner', () => {
    expect(() => read('RECTANGLE 1 0 0 5 5 a\nRECTANGLE 2 0 0 5 b')).toThrow('line 2: RECTANGLE needs left, top');
  });
});

test("SMI's AOIs move between keyframes in microseconds, until one switches them off", () => {
  const frame = (us, x, visible) =>
    `<KeyFrame><Timestamp>${us}</Timestamp><Visible>${visible}</Visible><Points><Point><X>${x}</X><Y>0</Y></Point><Point><X>${x + 10}</X><Y>10</Y></Point></Points></KeyFrame>`;
  const { aois } = read(
    `<ArrayOfDynamicAOI><DynamicAOI><Name>Dog</Name><Type>Rectangle</Type><KeyFrames>${frame(0, 0, true)}${frame(1e6, 100, true)}${frame(2e6, 100, false)}</KeyFrames></DynamicAOI></ArrayOfDynamicAOI>`,
  );
  expect(over(aois[0], 500, 1999, 2000)).toEqual([box(50, 0, 10, 10), box(100, 0, 10, 10), null]);
});

describe('ViPER', () => {
  const car = (span, x) =>
    `<object name="Car" framespan="${span}"><attribute name="Box"><data:bbox framespan="${span}" x="${x}" y="0" width="10" height="10"/></attribute></object>`;
  const xml = `<viper xmlns:data="d"><data><sourcefile filename="s.avi">${car('1:2 5:5', 0)}${car('3:3', 50)}</sourcefile></data></viper>`;

  test('frames count from 1, gaps hide an object, and namesakes stay apart', () => {
    const { aois, warnings } = read(xml);
    expect(new Set(aois.map(({ name }) => name)).size).toBe(2);
    expect(over(aois[0], 0, 79, 81, 160, 201).map(Boolean)).toEqual([true, true, false, true, false]);
    expect(warnings.join()).toMatch(/25 frames a second are assumed.*share a name/);
  });

  test("the video's own frame rate is used", () => {
    expect(over(read(xml, { frameRateOf: () => 10 }).aois[1], 199, 200)).toEqual([null, box(50, 0, 10, 10)]);
  });

  test('a file that is cut off is refused', () => {
    expect(() => read(xml.slice(0, 150))).toThrow(/^file.*XML/);
  });
});

test.skipIf(!process.env.JOINTGAZE_REAL_DATA).each([
  ['vendors/eyelink-ias/potec-b0.ias', 990],
  ['vendors/eyelink-ias/reading-001-IA_10.ias', 14],
  ['vendors/smi-aoi-xml/birthday_aois.xml', 6],
  ['vendors/smi-aoi-xml/o_book_dog.xml', 2],
  ['car-pursuit/01-car pursuit.xml', 3],
])('%s has %i AOIs', (file, count) => {
  expect(read(readFileSync(`${process.env.JOINTGAZE_REAL_DATA}/data/${file}`, 'utf8')).aois).toHaveLength(count);
});
