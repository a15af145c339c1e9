import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { TIME_RAMP } from '@/app/charts/colors';
import { GazeLegend, Ramp } from '@/app/charts/legends';
import type { Metrics } from '@/app/charts/metrics/use-metrics';
import { Hint } from '@/app/ui/icon-button';
import { Swatch } from '@/app/ui/marks';
import { rangeOf } from '@/engine/metrics/columns';
import { NOUNS } from '@/engine/metrics/settings';
import { formatNumber, formatValue } from '@/engine/number-format';
import { count } from '@/engine/words';
import type { Coloring } from './use-coloring';
import { withoutIds } from '@/engine/study/references';

export function Legend({ metrics, coloring: { by, colors } }: { metrics: Metrics; coloring: Coloring }): ReactNode {
  const { table, axes, brushing, settings, set, pick } = metrics;
  const [noun, nouns] = NOUNS[table.unit];
  const range = typeof by === 'string' ? null : rangeOf(by.values);
  const brushed = brushing.brushes.length > 0;
  return (
    <div className="legend">
      <strong role="status">
        {brushed && `${formatNumber(brushing.rows.length)} of `}
        {count(table.items.length, noun, nouns)}
      </strong>
      {brushed && (
        <button className="link" onClick={() => pick('brushes', {})}>
          Clear the brushes
        </button>
      )}
      {table.removed.length > 0 && (
        <button className="link" onClick={() => set('removed', withoutIds(settings.removed, table.removed))}>
          Bring back {formatNumber(table.removed.length)} removed
        </button>
      )}
      {settings.zScores === 'scanpath' && <span>K has z-scores within each scanpath, and so stays near 0</span>}
      {by === 'group' && <GazeLegend colorBy="group" endMs={0} />}
      {by === 'cluster' &&
        colors.slice(1).map((color, i) => (
          <span key={i}>
            <Swatch round color={`rgb(${color.join()})`} />
            {i === 0 && 'Cluster '}
            {i + 1}
          </span>
        ))}
      {range && typeof by !== 'string' && (
        <span>
          {by.name}, by rank{' '}
          <Ramp colors={TIME_RAMP} from={formatValue(range[0])} to={formatValue(range[1], by.unit)} />
        </span>
      )}
      {[...new Set(axes.flatMap(({ caveat }) => caveat ?? []))].map((caveat) => (
        <Hint key={caveat} text={caveat}>
          <span className="caveat" tabIndex={0}>
            <TriangleAlert />
            <span className="clip">{caveat}</span>
          </span>
        </Hint>
      ))}
    </div>
  );
}
