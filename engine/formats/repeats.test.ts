// Exports in which an index, a trial or a fixation comes more than once.
import { expect, test } from 'vitest';
import { read } from '@/engine/testing/fixtures';

const lines = (...rows) => rows.join('\n');
const xs = ({ scanpaths }) => scanpaths.map((path) => [...path.x]);

test("a Tobii index that starts over is another recording's", async () => {
  const result = await read(
    lines(
      'ParticipantName,MediaName,RecordingTimestamp,FixationIndex,GazeEventType,GazeEventDuration,FixationPointX (MCSpx),FixationPointY (MCSpx)',
      ...[
        [0, 1, 10],
        [200, 2, 20],
        [0, 1, 30],
        [200, 2, 40],
      ].map(([ms, i, x]) => `P1,a,${ms},${i},Fixation,200,${x},5`),
    ),
  );
  expect(xs(result)).toEqual([
    [10, 20],
    [30, 40],
  ]);
});

test('a trial number that two blocks share gives two scanpaths', async () => {
  const result = await read(
    lines(
      'participant,stimulus,trial,start,duration,x,y',
      'P1,a,1,0,200,1,1',
      'P1,a,1,250,200,2,2',
      'P1,a,1,10,200,7,7',
      'P1,a,1,260,200,8,8',
    ),
  );
  expect([xs(result), result.warnings]).toEqual([
    [
      [1, 2],
      [7, 8],
    ],
    expect.stringContaining('Time starts again'),
  ]);
});

test('of a table of events, only fixations are read', async () => {
  const events = ['Fixation', 'Saccade', 'Unclassified', 'EyesNotFound', 'PSO', 'Fixation'];
  const text = lines('event type,start,duration,x,y', ...events.map((event, i) => `${event},${200 * i},200,${i},1`));
  expect(xs(await read(text))).toEqual([[0, 5]]);
});

test('a trial that was recorded with the other eye is kept', async () => {
  const text = lines('participant,stimulus,trial,eye,start,duration,x,y', 'P1,a,1,L,0,200,1,1', 'P1,b,2,R,0,200,2,2');
  expect(xs(await read(text))).toEqual([[1], [2]]);
});

test('a fixation that fills a row for each sample counts once', async () => {
  const text = lines(
    'time,fixation index,fixation duration,fixation x,fixation y',
    '0,1,200,1,1',
    '100,1,200,1,1',
    '240,2,200,5,1',
    '340,2,200,5,1',
  );
  expect(xs(await read(text))).toEqual([[1, 5]]);
});

test('both blocks of an ASC trial are about the image that it shows longest', async () => {
  const { scanpaths } = await read(
    lines(
      'MSG 900 TRIALID 7',
      'START 1000 LEFT EVENTS',
      'MSG 1001 !V IMGLOAD FILL cross.png',
      'MSG 1100 !V IMGLOAD FILL scene.png',
      'EFIX L 1110 1309 200 960 540 1000',
      'END 1500',
      'START 1600 LEFT EVENTS',
      'EFIX L 1610 1809 200 300 540 1000',
      'END 2000',
      'MSG 2002 TRIAL_RESULT 0',
    ),
  );
  expect(scanpaths).toMatchObject([
    { stimulus: 'scene.png', trial: '7', x: Float64Array.of(960) },
    { stimulus: 'scene.png', trial: '7 (2)', x: Float64Array.of(300) },
  ]);
});
