import { expect, test } from 'vitest';
import { keyScanpaths } from '@/engine/recording/scanpath';
import { rect, scanpath } from '@/engine/testing/fixtures';
import { collectGaze, colorGaze } from './gaze';
import { FAINT_BELOW } from './webgl/marks';

const along = (participant, ...xs) =>
  scanpath(
    xs.map((x, i) => [i * 100, 100, x, 5]),
    { participant },
  );
const gaze = collectGaze(keyScanpaths([along('p', 5, 50, 5), along('q', 5, NaN, 50, 5)]));
const shown = new Map(['p', 'q'].map((name) => [name, { name, color: '#ff0000' }]));

/** For fixations and for saccades: # for strong, . for faint, and a space for left out. */
function drawn(selection, timeWindow = null) {
  const look = {
    shown,
    groups: [],
    timeWindow,
    activeAois: [{ id: 'a', ...rect('A', 0, 0, 9, 9) }],
    selection: { participants: [], transition: null, ...selection },
  };
  const { fixations, saccades } = colorGaze(gaze, look, 'auto', 'timely');
  return [fixations, saccades].map((bytes) =>
    [...bytes.filter((_, i) => i % 4 === 3)]
      .map((alpha) => (alpha === 0 ? ' ' : alpha < FAINT_BELOW ? '.' : '#'))
      .join(''),
  );
}

test('no saccade leads to or from a fixation without a position', () => {
  expect(drawn({})).toEqual(['######', '###']);
});

test('participants, transitions and the time window each pick out their marks', () => {
  expect(drawn({ participants: ['q'] })).toEqual(['...###', '..#']);
  expect(drawn({ transition: ['other', 'a'] })).toEqual(['.##.##', '.##']);
  expect(drawn({}, [0, 200])).toEqual(['## #  ', '#  ']);
});
