import { expect, test } from 'vitest';
import { flowSettings, flowTime } from '@/engine/flow/settings';
import { stimulusModel, stimulusTime } from '@/engine/gaze/view-models';
import { describeTime } from './time-in-view';

const video = { video: { frameRate: 25, durationMs: 60_000 } };
const studyWith = (more) => ({
  stimulus: { media: video, participantMedia: [] },
  selection: { participants: [] },
  cuts: [20_000, 40_000],
  timeWindow: null,
  startMs: 0,
  endMs: 60_000,
  ...more,
});
const onStimulus = (stored, more = {}, playheadMs = null) =>
  stimulusTime(studyWith(more), stimulusModel.settings.parse(stored), playheadMs);
const inFlow = (stored, more = {}, playheadMs = null) =>
  flowTime(studyWith(more), flowSettings.parse(stored), playheadMs);

test('a gaze plot opens with the first second, and a heat map and a flow with the first shot', () => {
  expect([onStimulus({}), onStimulus({ layer: 'heat' }), inFlow({})].map(describeTime)).toEqual([
    '0.00–1.00 s',
    'shot 1, 0.00–20.00 s',
    'shot 1, 0.00–20.00 s',
  ]);
});

test('without cuts, all keep to the playhead', () => {
  expect(onStimulus({ layer: 'heat' }, { cuts: [] }).window).toEqual([0, 1000]);
  expect([null, 12_000, 60_000].map((ms) => inFlow({}, { cuts: [] }, ms).window)).toEqual([
    [0, 5000],
    [10_000, 15_000],
    [55_000, 60_000],
  ]);
});

test('the shot is that of the frame, within the time window, and a trail stays in it', () => {
  const timeWindow = [15_000, 40_000];
  expect([null, 19_999, 20_000, 40_000, 50_000].map((ms) => inFlow({}, { timeWindow }, ms).window)).toEqual([
    [15_000, 20_000],
    [15_000, 20_000],
    [20_000, 40_000],
    [20_000, 40_000],
    [40_000, 40_000],
  ]);
  expect(onStimulus({}, { timeWindow })).toEqual({ mode: 'shot', window: [15_000, 20_000], shot: 1 });
  expect(onStimulus({}, {}, 20_100)).toEqual({ mode: 'moment', window: [20_000, 40_000], shot: 2 });
});

test('an image, and all scenes if they are asked for, follow only the time window', () => {
  const stimulus = { media: { video: null }, participantMedia: [{ participant: 'ann', ...video }] };
  expect(onStimulus({}, { stimulus })).toEqual({ mode: null, window: null, shot: null });
  expect(onStimulus({}, { stimulus, selection: { participants: ['ann'] } }).window).toEqual([0, 1000]);
  expect(inFlow({ onVideo: 'all' }, { timeWindow: [5, 50_000] }).window).toEqual([5, 50_000]);
});
