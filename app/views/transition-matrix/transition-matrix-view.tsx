import './transition-matrix.css';
import { useMemo, type ReactNode } from 'react';
import { NeedsAois, WithScanpaths } from '@/app/charts/states';
import { RowModes } from '@/app/charts/row-modes';
import type { ViewProps } from '@/app/charts/view';
import { useResults } from '@/app/model/results';
import { OTHER_AOI, useScene } from '@/app/model/scene';
import { Select } from '@/app/ui/fields';
import { trackOf } from '@/engine/dwells/dwells';
import type { KeyedScanpath } from '@/engine/recording/scanpath';
import {
  cohortMatrices,
  matrixCohorts,
  transitionMatrixResults,
  type TransitionMatrixSettings,
} from '@/engine/transitions/matrix-view-model';
import { Cells } from './cells';
import { Entropies } from './entropies';

type Props = ViewProps<TransitionMatrixSettings>;

function Plot({ paths, settings, set }: Props & { paths: readonly KeyedScanpath[] }): ReactNode {
  const scene = useScene();
  const { activeAois, chartAois } = scene;
  const tracks = useMemo(() => paths.map((path) => trackOf(path, activeAois)), [paths, activeAois]);
  const aois = settings.other ? [...chartAois, OTHER_AOI] : chartAois;
  const sides = cohortMatrices(tracks, settings, scene);
  const first = sides[0].cohort;
  const second = sides.at(1)?.cohort;
  useResults(transitionMatrixResults(sides, settings, scene));
  const options = matrixCohorts(scene).map(({ id, name }): [string, string] => [id, name]);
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
          onChange={(id) => {
            set('of', first.id);
            set('less', id);
          }}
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
