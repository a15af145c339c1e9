import './transition-matrix.css';
import { useMemo, type ReactNode } from 'react';
import { NeedsAois, WithScanpaths } from '@/app/charts/states';
import { RowModes } from '@/app/charts/table';
import type { ViewProps } from '@/app/charts/view';
import { useResults } from '@/app/model/results';
import { OTHER_AOI, useScene } from '@/app/model/scene';
import { Select } from '@/app/ui/fields';
import { runsIn, trackOf } from '@/engine/dwells/dwells';
import type { KeyedScanpath } from '@/engine/recording/scanpath';
import { cohortsOf, everyone, inWords, type Cohort } from '@/engine/study/cohorts';
import { transitionMatrix } from '@/engine/transitions/matrix';
import { Cells } from './cells';
import type { TransitionMatrixSettings } from './definition';
import { Entropies, type Side } from './entropies';

type Props = ViewProps<TransitionMatrixSettings>;

function Plot({ paths, settings, set }: Props & { paths: readonly KeyedScanpath[] }): ReactNode {
  const scene = useScene();
  const { activeAois, chartAois, timeWindow, selection } = scene;
  const tracks = useMemo(() => paths.map((path) => trackOf(path, activeAois)), [paths, activeAois]);
  const aois = settings.other ? [...chartAois, OTHER_AOI] : chartAois;
  const names = aois.map(({ name }) => name);
  const all = everyone(scene);
  const cohorts: Cohort[] = [
    all,
    ...cohortsOf(scene).filter(({ id }) => id !== all.id),
    { id: 'selected', name: 'The selected', color: 'var(--accent)', members: selection.participants },
  ];
  const first = cohorts.find(({ id }) => id === settings.of) ?? all;
  const second = cohorts.find(({ id }) => id === settings.less && id !== first.id);
  const sides = (second ? [first, second] : [first]).map((cohort): Side => {
    const own = tracks.filter(({ path }) => cohort.members.includes(path.participant));
    const runs = own.map((track) => runsIn(track, timeWindow && [timeWindow], settings.other));
    return {
      cohort,
      pooled: transitionMatrix(runs.flat(), names),
      scanpaths: own.map(({ path }, i) => ({ path, ...transitionMatrix(runs[i], names) })),
    };
  });
  useResults({
    tables: {
      Transitions: () => ({
        columns: ['group', 'aoi', 'to_aoi', 'count', 'probability'],
        rows: sides.flatMap(({ cohort, pooled }) =>
          names.flatMap((from, p) =>
            names.map((to, q) => [cohort.name, from, to, pooled.counts[p][q], pooled.probabilities[p][q]]),
          ),
        ),
      }),
      Entropies: () => ({
        columns: ['group', 'participant', 'stationary_bits', 'transition_bits'],
        rows: sides.flatMap(({ cohort, scanpaths }) =>
          scanpaths.map((own) => [cohort.name, own.path.key, own.stationaryBits, own.transitionBits]),
        ),
      }),
    },
    method: () =>
      `The matrix shows the ${settings.values} of transitions from each row’s AOI, ${settings.other ? 'with' : 'without'} “other”, pooled over ${inWords([first])}${second ? `, less ${inWords([second])}` : ''}. Entropies follow Krejtz et al. (2015).`,
    sources: ['krejtz'],
  });
  const options = cohorts.map(({ id, name }): [string, string] => [id, name]);
  return (
    <>
      <RowModes
        label="Values"
        modes={[
          ['counts', 'Counts'],
          ['probabilities', 'Probabilities'],
        ]}
        value={settings.values}
        onChange={(values) => set('values', values)}
      >
        <span className="grow" />
        <Select bare small label="Transitions of" value={first.id} options={options} onChange={(id) => set('of', id)} />
        {second && <span className="muted">−</span>}
        <Select
          bare
          small
          label="Less those of"
          value={second?.id ?? ''}
          options={[['', second ? 'Nobody' : 'Subtract…'], ...options.filter(([id]) => id !== first.id)]}
          onChange={(id) => set('less', id)}
        />
      </RowModes>
      <Cells aois={aois} sides={sides} settings={settings}>
        <Entropies sides={sides} mostBits={Math.log2(Math.max(2, aois.length))} />
      </Cells>
    </>
  );
}

export const TransitionMatrixView = (view: Props): ReactNode => (
  <NeedsAois purpose="how often gaze moves from each to each">
    <WithScanpaths>{(data) => <Plot paths={data} {...view} />}</WithScanpaths>
  </NeedsAois>
);
