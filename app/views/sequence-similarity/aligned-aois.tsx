import { useMemo, type ReactNode } from 'react';
import { blocksOf, dwellTip, shorten } from '@/app/charts/dwell-blocks';
import { useScene } from '@/app/model/scene';
import { useSelector } from '@/app/model/selection';
import { isAdditive } from '@/app/ui/keys';
import { withTip } from '@/app/ui/tip';
import type { AnalysisInput } from '@/engine/analysis';
import { formatNumber } from '@/engine/number-format';
import { align } from '@/engine/sequences/alignment';
import { aoiSequences, type SequenceParameters } from '@/engine/sequences/measures';
import { count } from '@/engine/words';

export interface AlignedProps {
  input: AnalysisInput;
  options: SequenceParameters;
  p: number;
  q: number;
  children: ReactNode;
}

const MARKS = { match: '|', near: '≈', change: '×', gap: '' };

export function AlignedAois({ input, options, p, q, children }: AlignedProps): ReactNode {
  const { chartAois, selection, stimulus } = useScene();
  const select = useSelector();
  const { steps, symbols, scoring, threshold } = useMemo(() => aoiSequences(input, options), [input, options]);
  const pairs = useMemo(() => align(symbols[p], symbols[q], scoring), [symbols, scoring, p, q]);
  const kinds = pairs.map(([i, j]): keyof typeof MARKS => {
    if (i === null || j === null) return 'gap';
    const [a, b] = [symbols[p][i], symbols[q][j]];
    return a === b ? 'match' : scoring.pairs[a][b] > 0 ? 'near' : 'change';
  });
  const tally = (kind: string): number => kinds.filter((each) => each === kind).length;
  const [top, bottom] = [p, q].map((own, side) => {
    const blocks = blocksOf(steps[own], chartAois, selection);
    return pairs.map((pair, column) => {
      const block = blocks[pair[side] ?? -1];
      if (!block) return <span key={column} className="gap" />;
      return (
        <span
          key={column}
          className="symbol"
          style={{ background: block.aoi.color, opacity: block.dimmed ? 0.25 : undefined }}
          onClick={(event) => select.aoi(block.aoi.id, isAdditive(event))}
          {...withTip(() => dwellTip(input.scanpaths[own].key, block.dwell, block.aoi))}
        />
      );
    });
  });
  return (
    <>
      <header className="row">
        {children}
        <span>| {count(tally('match'), 'match', 'matches')}</span>
        {threshold > 0 && (
          <span>
            ≈ {tally('near')} within {formatNumber(threshold)} {stimulus.unit}
          </span>
        )}
        <span>× {count(tally('change'), 'change')}</span>
        <span>– {count(tally('gap'), 'gap')}</span>
      </header>
      <div className="aligned-rows">
        <div className="aligned-names">
          {[p, q].map((own) => (
            <span key={own}>{shorten(input.scanpaths[own].key)}</span>
          ))}
        </div>
        <div
          className="aligned-columns"
          style={{ gridTemplateColumns: `repeat(${Math.max(1, pairs.length)}, minmax(7px, 26px))` }}
        >
          {top}
          {kinds.map((kind, column) => (
            <span key={column}>{MARKS[kind]}</span>
          ))}
          {bottom}
        </div>
      </div>
    </>
  );
}
