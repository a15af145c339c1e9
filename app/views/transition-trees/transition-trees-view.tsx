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
import { useStable } from '@/app/ui/use-stable';
import { formatPercent } from '@/engine/number-format';
import type { KeyedScanpath, TimeWindow } from '@/engine/recording/scanpath';
import { chosenPair } from '@/engine/study/cohorts';
import { buildTrees } from '@/engine/tree/forest';
import { findMatches } from '@/engine/tree/search';
import { runOf } from '@/engine/tree/tree';
import {
  maxLengthOf,
  tracksByCohort,
  transitionTreesResults,
  treeCohorts,
  wholeShots,
  type TransitionTreesSettings,
} from '@/engine/tree/view-model';
import { visitsIn } from '@/engine/tree/visits';
import { Differences, SelectedSequence } from './findings';
import type { TreeStyle } from './look';
import { SpanTree } from './span-tree';
import { Strip } from './strip';
import { ShotThumbnails } from './thumbnails';
import { Toolbar } from './toolbar';

function Trees({ paths, settings, set }: ViewProps<TransitionTreesSettings> & { paths: KeyedScanpath[] }): ReactNode {
  const { session } = useStudy();
  const { playback } = useLocal();
  const scene = useScene();
  const { activeAois, chartAois, cuts, endMs, stimulus, timeWindow } = scene;
  const select = useSelector();
  const { sequence } = scene.selection;
  const { minCount, length, other, perScanpath } = settings;

  const cohorts = treeCohorts(scene);
  const chosen = useStable(chosenPair(cohorts, settings.of, settings.against));
  const tracks = useMemo(() => tracksByCohort(paths, activeAois, chosen), [paths, activeAois, chosen]);
  const shots = useMemo(() => buildTrees(tracks, wholeShots(cuts), other), [tracks, cuts, other]);
  const brushed = useMemo(() => timeWindow && buildTrees(tracks, [timeWindow], other), [tracks, timeWindow, other]);
  const filter = useMemo(
    () => ({ minCount, maxLength: maxLengthOf(length), perScanpath }),
    [minCount, length, perScanpath],
  );
  useResults(transitionTreesResults(shots, brushed, chosen, settings));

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
    const own: TreeStyle = {
      filter,
      cohorts: chosen,
      endMs,
      colorOf,
      Thumbnails: ShotThumbnails,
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
      <Toolbar settings={settings} set={set} cohorts={cohorts} chosen={chosen} sizes={shots.sizes} />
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
          <Differences forest={shots} cohorts={chosen} filter={filter} colorOf={look.colorOf} onPick={look.pick} />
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
