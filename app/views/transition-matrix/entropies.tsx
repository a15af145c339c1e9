import type { ReactNode } from 'react';
import { useScene } from '@/app/model/scene';
import { isDimmed, useSelector } from '@/app/model/selection';
import { isAdditive } from '@/app/ui/keys';
import { withTip } from '@/app/ui/tip';
import { formatNumber } from '@/engine/number-format';
import type { CohortMatrices } from '@/engine/transitions/matrix-view-model';

const KINDS = [
  ['stationaryBits', 'Stationary entropy'],
  ['transitionBits', 'Transition entropy'],
] as const;

const formatBits = (bits: number | null): string => (bits === null ? '–' : `${formatNumber(bits, 2)} bits`);

export function Entropies({ sides, mostBits }: { sides: readonly CohortMatrices[]; mostBits: number }): ReactNode {
  const { selection } = useScene();
  const select = useSelector();
  const x = (bits: number): string => `${(100 * bits) / mostBits}%`;
  return (
    <div className="entropies">
      {KINDS.map(([key, title]) => (
        <section key={key} aria-label={title}>
          <h3>{title}</h3>
          {sides.map(({ cohort, pooled, scanpaths }) => (
            <div key={cohort.id}>
              <p className="row">
                <span className="grow clip muted">{cohort.name}</span>
                <span className="numeric">{formatBits(pooled[key])}</span>
              </p>
              <svg height={10}>
                <line className="grid-line" x2="100%" y1={5} y2={5} />
                {scanpaths.map(({ path, [key]: bits }, i) =>
                  bits === null ? null : (
                    <circle
                      key={path.key}
                      cx={x(bits)}
                      cy={3 + (i % 3) * 2}
                      r={2.2}
                      style={{ fill: cohort.color }}
                      opacity={isDimmed(selection.participants, path.participant) ? 0.2 : 0.7}
                      onClick={(event) => select.participants([path.participant], isAdditive(event))}
                      {...withTip(() => ({ title: path.key, rows: [[title, formatBits(bits)]] }))}
                    />
                  ),
                )}
                {pooled[key] !== null && (
                  <line className="playhead-line" x1={x(pooled[key])} x2={x(pooled[key])} y2={10} />
                )}
              </svg>
            </div>
          ))}
          <p className="row muted numeric scale">
            <span className="grow">0</span>
            {formatBits(mostBits)}
          </p>
        </section>
      ))}
      <p className="muted scale">The number and the tick are of all pooled. A dot is one scanpath.</p>
    </div>
  );
}
