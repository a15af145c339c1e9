import './transition-trees.css';
import { useMemo, type ReactNode } from 'react';
import { NeedsAois, WithScanpaths } from '@/app/charts/states';
import type { ViewProps } from '@/app/charts/view';
import { useLocal } from '@/app/model/local';
import { useResults } from '@/app/model/results';
import { OTHER_AOI, useScene } from '@/app/model/scene';
import { useSelector } from '@/app/model/selection';
import { patternOf, stepsOf } from '@/app/model/sequence';
import { useStudy } from '@/app/model/study';
import { formatPercent } from '@/app/ui/format';
import { useStable } from '@/app/ui/use-stable';
import { FOREVER_MS } from '@/engine/aoi/keyframes';
import type { Cell } from '@/engine/csv';
import { trackOf } from '@/engine/dwells/dwells';
import type { KeyedScanpath, TimeWindow } from '@/engine/recording/scanpath';
import { shotsBetween } from '@/engine/shots/shots';
import { cohortsOf, everyone, inWords } from '@/engine/study/cohorts';
import { findMatches } from '@/engine/tree/search';
import { runOf } from '@/engine/tree/tree';
import { visitsIn } from '@/engine/tree/visits';
import { count } from '@/engine/words';
import { ShotArt } from './art';
import type { TransitionTreesSettings } from './definition';
import { forestOf, type Forest } from './film';
import { Differences, SelectedSequence } from './findings';
import type { Look } from './look';
import { SpanTree } from './span-tree';
import { Strip } from './strip';
import { Toolbar } from './toolbar';

/** Open ends as numbers that JSON can hold. */
const ALL_TIME: TimeWindow = [-FOREVER_MS, 1000 * FOREVER_MS];

/** Listing every sequence of any length would take the cube of a scanpath's length. */
const LONGEST_LISTED = 20;

function Trees({ paths, settings, set }: ViewProps<TransitionTreesSettings> & { paths: KeyedScanpath[] }): ReactNode {
  const { session } = useStudy();
  const { playback } = useLocal();
  const scene = useScene();
  const { activeAois, chartAois, cuts, endMs, stimulus } = scene;
  const select = useSelector();
  const [timeWindow, sequence] = [scene.timeWindow, scene.selection.sequence];
  const { minCount, length, other, perScanpath } = settings;

  const cohorts = [everyone(scene), ...cohortsOf(scene).filter(({ id }) => id !== 'everyone')];
  const first = cohorts.find(({ id }) => id === settings.of) ?? cohorts[0];
  const chosen = useStable([first, ...cohorts.filter((cohort) => cohort.id === settings.against && cohort !== first)]);
  const tracks = useMemo(() => {
    const all = paths.map((path) => trackOf(path, activeAois));
    return chosen.map(({ members }) => all.filter(({ path }) => members.includes(path.participant)));
  }, [paths, activeAois, chosen]);
  const plant = useMemo(
    () =>
      (spans: TimeWindow[]): Forest =>
        forestOf(
          tracks.map((own) => own.map((track) => visitsIn(track, spans, other))),
          spans,
        ),
    [tracks, other],
  );
  const shots = useMemo(() => plant(shotsBetween(cuts, ALL_TIME)), [plant, cuts]);
  const brushed = useMemo(() => timeWindow && plant([timeWindow]), [plant, timeWindow]);
  const filter = useMemo(
    () => ({ minCount, maxLength: length === 'any' ? Infinity : Number(length), perScanpath }),
    [minCount, length, perScanpath],
  );

  const rowsOf = (forest: Forest, nameOf: (span: number) => string): Cell[][] =>
    forest.spans.flatMap(([startMs], s) =>
      forest
        .treesOf(s)
        .flatMap((tree, c) =>
          Array.from(tree.nodes(minCount, Math.min(filter.maxLength, LONGEST_LISTED)), (node) => [
            chosen[c].name,
            nameOf(s),
            Math.max(0, startMs),
            runOf(node).join(' > '),
            node.count,
            node.onward ? 'yes' : 'no',
          ]),
        ),
    );
  useResults({
    tables: {
      Sequences: () => ({
        columns: ['group', 'shot', 'start_ms', 'sequence', 'count', 'ends_in_next_shot'],
        rows: [...rowsOf(shots, (s) => String(s + 1)), ...(brushed ? rowsOf(brushed, () => 'time window') : [])],
      }),
    },
    method: () =>
      `Transition trees (Kurzhals and Weiskopf 2015) count the sequences of AOIs in ${count(shots.spans.length, 'shot')}, ${other ? 'with' : 'without'} “other”, for ${inWords(chosen)}. A sequence is shown if it occurs at least ${count(minCount, 'time')}${length === 'any' ? '' : ` and has at most ${length} steps`}.`,
    sources: ['kurzhals'],
  });

  const look = useMemo(() => {
    const byName = new Map(chartAois.map((aoi) => [aoi.name, aoi]));
    const colorOf = (aoi: string): string => (byName.get(aoi) ?? OTHER_AOI).color;
    const pick = (run: string[], [from, to]: TimeWindow): void =>
      select.sequence({
        steps: stepsOf(
          run.map((aoi) => ({ aoi })),
          chartAois,
        ),
        span: [from, to],
        viaOther: !other,
      });
    const own: Look = {
      filter,
      cohorts: chosen,
      endMs,
      colorOf,
      Art: ShotArt,
      hasPicture: (aoi) => stimulus.media !== null && !('label' in (byName.get(aoi)?.region ?? { label: aoi })),
      patternIn: (span) =>
        sequence && (!sequence.span || (sequence.span[0] < span[1] && span[0] < sequence.span[1]))
          ? patternOf(sequence, chartAois)
          : null,
      onPick: (node, span) => pick(runOf(node), span),
      tipOf(node, span, c) {
        const run = runOf(node);
        const title = `${run.length > 8 ? '… → ' : ''}${run.slice(-8).join(' → ')}`;
        if (node.onward)
          return {
            title,
            color: colorOf(node.aoi),
            rows: [
              ['Scanpaths', String(node.count)],
              ['After the cut', node.aoi],
            ],
          };
        const pattern = run.map((aoi) => ({ aoi }));
        const having = tracks[c].filter(
          (track) =>
            findMatches(
              visitsIn(track, [span], other)[0].map(({ aoi }) => aoi),
              pattern,
            ).length > 0,
        );
        const rows: [string, string][] = [
          [node.parent ? 'Times' : 'Visits, at any time', String(node.count)],
          [
            'Participants',
            `${new Set(having.map(({ path }) => path.participant)).size} of ${chosen[c].members.length}`,
          ],
        ];
        if (node.parent) rows.push(['Share of the box to its left', formatPercent(node.count / node.parent.count)]);
        return { title, color: colorOf(node.aoi), rows };
      },
    };
    return { ...own, pick };
  }, [filter, chosen, endMs, chartAois, stimulus.media, sequence, other, select, tracks]);

  return (
    <>
      <Toolbar settings={settings} set={set} cohorts={cohorts} chosen={chosen} />
      <div className="trees">
        <div className="column">
          <Strip
            key={stimulus.name}
            forest={shots}
            look={look}
            playhead={playback.time}
            frames={settings.frames && stimulus.hasPositions}
          />
          {brushed && <SpanTree forest={brushed} look={look} onClose={() => session.setFocus({ timeWindow: null })} />}
        </div>
        {chosen.length > 1 && (
          <Differences forest={shots} cohorts={chosen} minCount={minCount} colorOf={look.colorOf} onPick={look.pick} />
        )}
      </div>
      <SelectedSequence paths={paths} cohorts={chosen} viaOther={!other} />
    </>
  );
}

export const TransitionTreesView = (props: ViewProps<TransitionTreesSettings>): ReactNode => (
  <NeedsAois purpose="which sequences of them people looked at">
    <WithScanpaths>{(paths) => <Trees paths={paths} {...props} />}</WithScanpaths>
  </NeedsAois>
);
