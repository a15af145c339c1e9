import './scanpaths.css';
import { MousePointerClick } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { TIME_RAMP, timeColor } from '@/app/charts/colors';
import { Ramp } from '@/app/charts/legends';
import { WithMetrics, type Metrics } from '@/app/charts/metrics/use-metrics';
import { usePicking } from '@/app/charts/metrics/use-picking';
import type { ViewProps } from '@/app/charts/view';
import { showStimulus } from '@/app/model/navigation';
import { useResults } from '@/app/model/results';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { useTrials } from '@/app/model/use-scanpaths';
import { Empty } from '@/app/ui/feedback';
import { Swatch } from '@/app/ui/marks';
import type { MetricSettings } from '@/engine/metrics/settings';
import type { Recorded } from '@/engine/metrics/table';
import { scanpathsOfRows, scanpathsResults } from '@/engine/metrics/view-models';
import { stopsOf } from '@/engine/sequences/saccade-vectors';
import type { Stimulus } from '@/engine/study/catalog';

const PAGE = 12;
/** A scanpath is drawn in this many stretches, each of one colour. */
const STRETCHES = 10;

function Card({ recorded: { key, participant }, stimulus }: { recorded: Recorded; stimulus: Stimulus }): ReactNode {
  const { session } = useStudy();
  const { participants, timeWindow } = useScene();
  const { data, error } = useTrials(stimulus);
  const path = data?.find((each) => each.key === key);
  const stops = path ? stopsOf(path, timeWindow) : [];
  const step = Math.max(1, Math.ceil((stops.length - 1) / STRETCHES));
  const { width, height } = stimulus.size;
  const group = participants.find(({ name }) => name === participant)?.group;
  const label = `${key} on ${stimulus.name}`;
  return (
    <button aria-label={label} title={label} onClick={() => showStimulus(session, stimulus.name)}>
      <svg viewBox={`0 0 ${width} ${height}`}>
        {stimulus.media?.thumbnailUrl && (
          <image href={stimulus.media.thumbnailUrl} width={width} height={height} preserveAspectRatio="none" />
        )}
        {stops.map(
          (_, i) =>
            i % step === 0 && (
              <polyline
                key={i}
                points={stops
                  .slice(i, i + step + 1)
                  .map(({ x, y }) => `${x},${y}`)
                  .join(' ')}
                stroke={`rgb(${timeColor(i / Math.max(1, stops.length - 2)).join()})`}
              />
            ),
        )}
        {stops.length > 0 && (
          <circle cx={stops[0].x} cy={stops[0].y} r={Math.max(width, height) / 50} fill={TIME_RAMP[0]} />
        )}
      </svg>
      <span className="row">
        {group && <Swatch round color={group.color} />}
        <strong>{key}</strong>
        <span className="clip muted">{error ? 'Could not be loaded' : stimulus.name}</span>
      </span>
    </button>
  );
}

function Gallery({ metrics }: { metrics: Metrics }): ReactNode {
  const scene = useScene();
  const { selected } = usePicking(metrics, metrics.table);
  const [most, setMost] = useState(PAGE);
  const all = scanpathsOfRows(metrics.table, selected, scene);
  useResults(all.length > 0 ? scanpathsResults(all) : undefined);
  if (all.length === 0)
    return (
      <Empty
        icon={MousePointerClick}
        title="Nothing is selected"
        text="Click a line, a cluster or a cell of the matrix to see those scanpaths."
      />
    );
  return (
    <>
      <div className="gallery">
        {all.slice(0, most).map((recorded) => (
          <Card
            key={`${recorded.key}\n${recorded.stimulus}`}
            recorded={recorded}
            stimulus={scene.stimuli.find(({ name }) => name === recorded.stimulus) ?? scene.stimulus}
          />
        ))}
      </div>
      <div className="legend">
        <span>
          <Ramp colors={TIME_RAMP} from="First" to="last" />
        </span>
        {all.length > most && (
          <button className="link" onClick={() => setMost(most + 2 * PAGE)}>
            More of {all.length.toLocaleString('en')}
          </button>
        )}
      </div>
    </>
  );
}

export const ScanpathsView = (view: ViewProps<MetricSettings>): ReactNode => (
  <WithMetrics {...view}>{(metrics) => <Gallery metrics={metrics} />}</WithMetrics>
);
