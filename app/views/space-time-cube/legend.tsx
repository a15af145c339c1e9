import type { ReactNode } from 'react';
import { AoiLegend, GazeLegend, KeyHeading } from '@/app/charts/legends';
import { useScene } from '@/app/model/scene';
import { describeSequence } from '@/app/model/sequence';
import { Swatch } from '@/app/ui/marks';
import type { CubeDrawing, Densities, SpaceTimeCubeSettings } from '@/engine/gaze/cube-view-model';
import { formatPercent } from '@/engine/number-format';
import { listSome } from '@/engine/words';
import { volumeColor } from './densities';

export function Legend({
  settings: { colorBy, aois },
  drawing,
  densities,
  endMs,
}: {
  settings: SpaceTimeCubeSettings;
  drawing: CubeDrawing;
  densities: Densities | null;
  endMs: number;
}): ReactNode {
  const { selection, activeAois, chartAois } = useScene();
  const byCohort = drawing === 'density' && colorBy !== 'time';
  return (
    <div className="legend cube-legend">
      {selection.sequence && drawing !== 'density' && (
        <strong>
          <span className="clip">
            In colour: {describeSequence(selection.sequence, activeAois)}. Click one to move the playhead there.
          </span>
        </strong>
      )}
      <span className="key-heading">Gaze</span>
      {byCohort ? (
        densities?.volumes.map(({ cohort }) => (
          <span key={cohort.id}>
            <Swatch round color={volumeColor(cohort)} />
            <span className="clip">{cohort.name}</span>
          </span>
        ))
      ) : (
        <GazeLegend colorBy={colorBy} endMs={endMs} />
      )}
      {byCohort && densities && densities.leftOut.length > 0 && (
        <span className="muted">
          <span className="clip">
            Too few to draw:{' '}
            {listSome(
              densities.leftOut.map(({ name }) => name),
              2,
            )}
          </span>
        </span>
      )}
      {densities && (
        <span className="numeric">
          Scanpaths looking nearby: <span className="density-key solid" />
          {formatPercent(densities.levels.solid)} or more <span className="density-key" />
          {formatPercent(densities.levels.haze)} or more
        </span>
      )}
      {aois && chartAois.length > 0 && <KeyHeading>AOIs</KeyHeading>}
      {aois && <AoiLegend aois={chartAois} />}
    </div>
  );
}
