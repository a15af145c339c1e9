// One table, saved in the ways that people and their programs save it. Each must read the same.
import fc from 'fast-check';
import { gzipSync, strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { memoryFile, read, readAll } from '@/engine/testing/fixtures';
import { LIMITS } from './limits';
import { splitCells } from './text/cells';

const CELLS = [
  ['participant', 'stimulus', 'trial', 'start', 'duration', 'x', 'y'],
  ['José', 'Zürich €', '1', '0', '216.5', '406.25', '-3'],
  ['José', 'Zürich €', '1', '1235.5', '180', '1626', '334'],
  ['007', 'Köln', '2', '12', '90', '0', '1010.75'],
];
const EXPECTED = CELLS.slice(1).map((row) => [...row.slice(0, 3), ...row.slice(3).map(Number)]);

const table = (delimiter = ',', cell = (text: string) => text, end = '\n') =>
  CELLS.map((row) => row.map(cell).join(delimiter)).join(end) + end;
const CLEAN = table();
const [HEADER, ...ROWS] = CLEAN.trim().split('\n');
const numbers = (change) => (text) => (/^-?[1-9][\d.]*$/.test(text) ? change(text) : text);
const comma = numbers((text) => text.replace('.', ','));
const legacy = (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1');
const utf16 = (text) => Buffer.from(text, 'utf16le');

function workbook(sheets: Record<string, string[][]>) {
  const cell = (text, c, r) =>
    `<c r="${'ABCDEFG'[c]}${r + 1}"${/^(0|-?[1-9][\d.]*)$/.test(text) ? `><v>${text}</v>` : ` t="inlineStr"><is><t>${text}</t></is>`}</c>`;
  const names = Object.keys(sheets);
  const type = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const parts = {
    'xl/workbook.xml': `<workbook xmlns:r="${type}"><sheets>${names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="r${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, i) => `<Relationship Id="r${i}" Type="${type}/worksheet" Target="worksheets/s${i}.xml"/>`).join('')}</Relationships>`,
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/worksheets/s${i}.xml`,
        `<worksheet><sheetData>${sheets[name].map((row, r) => `<row r="${r + 1}">${row.map((text, c) => cell(text, c, r)).join('')}</row>`).join('')}</sheetData></worksheet>`,
      ]),
    ),
  };
  return zip(parts);
}

const zip = (files, level = 6) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, content]) => [name, typeof content === 'string' ? strToU8(content) : content]),
    ),
    { level },
  );

const FORMS = {
  'a byte-order mark': `\ufeff${CLEAN}`,
  'UTF-16': utf16(`\ufeff${CLEAN}`),
  'UTF-16 without a mark': utf16(CLEAN),
  'big-endian UTF-16': utf16(`\ufeff${CLEAN}`).swap16(),
  'big-endian UTF-16 without a mark': utf16(CLEAN).swap16(),
  'Windows-1252': legacy(CLEAN),
  'two encodings': Buffer.concat([legacy(`${HEADER}\n${ROWS[0]}\n`), Buffer.from(ROWS.slice(1).join('\n'))]),
  'two encodings in one line': Buffer.concat([
    Buffer.from(CLEAN.slice(0, CLEAN.indexOf('ü'))),
    legacy('ü'),
    Buffer.from(CLEAN.slice(CLEAN.indexOf('ü') + 1)),
  ]),
  'decomposed accents in one row': CLEAN.replace(ROWS[0], ROWS[0].normalize('NFD')),
  CRLF: table(',', undefined, '\r\n'),
  CR: table(',', undefined, '\r'),
  'mixed line ends': `${HEADER}\r\n${ROWS[0]}\n${ROWS[1]}\r${ROWS[2]}`,
  'a final Ctrl+Z': `${CLEAN}\x1a`,
  tabs: table('\t'),
  bars: table('|'),
  'spaces and quotes': table(' ', (text) => `"${text}"`),
  'semicolons and decimal commas': table(';', comma),
  'tabs and decimal commas': table('\t', comma),
  'quoted decimal commas': table(',', (text) => `"${comma(text)}"`),
  'thousands separators': table(
    ';',
    numbers((text) => Number(text).toLocaleString('de')),
  ),
  'quoted thousands commas': table(
    ',',
    numbers((text) => `"${Number(text).toLocaleString('en')}"`),
  ),
  'thousands spaces and a real minus': table(
    ';',
    numbers((text) => Number(text).toLocaleString('sv')),
  ),
  'exponents, and trials as decimals': table(
    ',',
    numbers((text) => (text.length === 1 ? `${text}.0` : Number(text).toExponential())),
  ),
  'padded cells': table(',', (text) => ` ${text} `),
  'a trailing separator': table(',', undefined, ',\n'),
  'a shouted header': CLEAN.replace(HEADER, ' Participant,STIMULUS ,Trial,Start Time,Fixation-Duration,X,Y'),
  'title rows': `Study 4, second wave\nExported by: the lab,,,,,,\n\n${CLEAN}`,
  "Excel's separator hint": `sep=;\n${table(';')}`,
  'a row of units': CLEAN.replace('\n', '\n,,,ms,ms,px,px\n'),
  'empty rows': CLEAN.replaceAll('\n', '\n\n,,,,,,\n'),
  'comments and a repeated header': `# made by a script\n${[HEADER, ROWS[0], '# pause', HEADER, ...ROWS.slice(1)].join('\n')}`,
  'a row of totals': `${CLEAN}Total,,4,1247.5,486.5,2032,1341\n\n`,
  'a line break in a cell that is not used': `${HEADER},note\n${ROWS.map((row) => `${row},"one\n""two"""`).join('\n')}`,
  'gzip, with a byte-order mark inside': gzipSync(strToU8(`\ufeff${CLEAN}`)),
  'a zip with litter': zip({ 'study/data.csv': CLEAN, '__MACOSX/study/._data.csv': 'x', 'study/.DS_Store': 'x' }),
  'gzip in a zip in a zip': zip({ 'inner.zip': zip({ 'data.csv.gz': gzipSync(strToU8(CLEAN)) }) }),
  xlsx: workbook({ Data: CELLS }),
  'xlsx with a cover sheet': workbook({ About: [['Pilot study']], Data: CELLS }),
};

test.each(Object.entries(FORMS))('%s', async (_, content) => {
  expect((await read(content, {}, 'misnamed.txt')).rows).toEqual(EXPECTED);
});

test('it does not matter where chunks end', async () => {
  const padding = `${'# note\r\n'.repeat(100)}${' '.repeat(2000)}\r\n`;
  const text = padding + table(',', undefined, '\r\n');
  const forms = fc.constantFrom(Buffer.from(text), legacy(text), utf16(text));
  await fc.assert(
    fc.asyncProperty(forms, fc.integer({ min: 1, max: 50 }), async (bytes, chunkBytes) => {
      expect((await readAll([memoryFile('a.csv', bytes, chunkBytes)])).rows).toEqual(EXPECTED);
      const broken = memoryFile('a.csv', Buffer.concat([Buffer.from(text), Buffer.from('p,s,1,x,1,1,1')]), chunkBytes);
      await expect(readAll([broken])).rejects.toThrow('line 106:');
    }),
    { seed: 4, numRuns: 40 },
  );
});

test('quoting any cells and splitting them gives them back', () => {
  fc.assert(
    fc.property(fc.array(fc.string({ unit: fc.constantFrom('a', ',', '"', ' ', '\n') }), { minLength: 1 }), (cells) => {
      expect(splitCells(cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(), ',')).toEqual(cells);
    }),
    { seed: 5 },
  );
});

describe('what is ambiguous', () => {
  test('a separator before three digits is refused until the user says what it is', async () => {
    const text = 'duration_ms;x;y\n1,250;3;4';
    await expect(read(text)).rejects.toThrow('line 2: "1,250" in column "duration_ms" is ambiguous');
    await expect(read(text.replace(',', '.'))).rejects.toThrow('is ambiguous');
    expect([
      (await read(text, { decimal: 'point' })).rows[0][4],
      (await read(text, { decimal: 'comma' })).rows[0][4],
    ]).toEqual([1250, 1.25]);
  });

  test('a legacy encoding is named as a guess, and can be corrected', async () => {
    const bytes = Buffer.concat([
      Buffer.from('participant,duration,x,y\n'),
      Buffer.from([0xc0, 0xed, 0xff]),
      Buffer.from(',100,3,4'),
    ]);
    expect((await read(bytes)).warnings).toContain('Windows-1252');
    expect((await read(bytes, { encoding: 'windows-1251' })).rows[0][0]).toBe('Аня');
    await expect(read(bytes, { encoding: 'klingon' })).rejects.toThrow('not a known encoding');
  });

  test('a stimulus called Average is not a row of totals', async () => {
    expect((await read('stimulus,duration,x,y\nOdd,100,3,4\nAverage,100,3,4\nAverage,100,3,4')).rows).toHaveLength(3);
  });
});

describe('many files', () => {
  const fixations = (x) => `duration,x,y\n${[1, 2, 3, 4, 5].map((i) => `200,${x},${i * 10}`).join('\n')}`;

  test('in a zip, images are set aside, strays are reported, and namesakes go by their folders', async () => {
    const { rows, media, warnings } = await read(
      zip({ 'P1/out/fix.csv': fixations(5), 'P2/out/fix.csv': fixations(6), 'map.png': 'x', 'README.txt': 'Hello' }),
      {},
      'study.zip',
    );
    expect([[...new Set(rows.map((row) => row[0]))], media.map(({ name }) => name)]).toEqual([
      ['P1', 'P2'],
      ['study.zip/map.png'],
    ]);
    expect(warnings).toContain('Left out 1 file that came along with no recording: README.txt.');
  });

  test('but a broken row in any of them stops the import', async () => {
    await expect(read(zip({ 'a.csv': fixations(5), 'b.csv': fixations('?') }), {}, 's.zip')).rejects.toThrow(
      's.zip/b.csv, line 2',
    );
  });

  test('the same recording twice is left out, or under another name is pointed out', async () => {
    const twice = await readAll([memoryFile('a.csv', CLEAN), memoryFile('b.tsv', table('\t'))]);
    expect([twice.rows, twice.warnings]).toEqual([EXPECTED, 'b.tsv: Left out 2 scanpaths already in a.csv.']);
    const renamed = await readAll([memoryFile('P1.csv', fixations(5)), memoryFile('P1 copy.csv', fixations(5))]);
    expect([renamed.scanpaths.length, renamed.warnings]).toEqual([
      2,
      expect.stringContaining('under two names (P1 copy and P1)'),
    ]);
  });

  test('a participant table joins despite letter case and lost zeros, and says who is missing', async () => {
    const { participantRows, warnings } = await readAll([
      memoryFile('people.csv', 'ID;Age\n7;31\nNobody;5'),
      memoryFile('a.csv', CLEAN),
    ]);
    expect(participantRows).toEqual([{ participant: '007', attributes: [['Age', '31']] }]);
    expect(warnings).toMatch(/without recordings: Nobody.*\n.*no row for José/);
  });
});

describe('damage and limits', () => {
  const long = strToU8(CLEAN + `${ROWS[2]}\n`.repeat(5000));

  test('a truncated or altered archive is never read in part', async () => {
    const altered = zip({ 'a.csv': long }, 0);
    altered[altered.indexOf('9'.charCodeAt(0), 50_000)] = '8'.charCodeAt(0);
    for (const bytes of [gzipSync(long).slice(0, -20), zip({ 'a.csv': long }).slice(0, -30), altered])
      await expect(read(bytes)).rejects.toThrow(/is damaged/);
  });

  test('what is too large is refused by name', async () => {
    const never = () => expect.unreachable();
    await expect(readAll([{ name: 'huge.tsv', size: LIMITS.fileBytes + 1, open: never }])).rejects.toThrow(
      'huge.tsv is larger than 4 GB',
    );
    await expect(read(`${CLEAN}${'x'.repeat(LIMITS.lineCharacters + 1)}`)).rejects.toThrow(
      'line 5: the line is longer than 1,000,000',
    );
    const crowd = Array.from({ length: LIMITS.participants + 1 }, (_, i) => `p${i},s,1,0,100,3,4`);
    await expect(read([HEADER, ...crowd].join('\n'))).rejects.toThrow('at most 5,000 participants');
  });

  test('a zip that says it unpacks to too much is refused from its directory', async () => {
    const bytes = Buffer.from(zip(Object.fromEntries([1, 2, 3, 4, 5].map((i) => [`${i}.csv`, CLEAN]))));
    for (let at = bytes.indexOf('PK\x01\x02'); at >= 0; at = bytes.indexOf('PK\x01\x02', at + 1))
      bytes.writeUInt32LE(0xfffffff0, at + 24);
    await expect(read(bytes)).rejects.toThrow('unpacks to more than 16 GB');
  });
});
