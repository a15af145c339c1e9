import './sequence-similarity.css';
import { useMemo, type ReactNode } from 'react';
import { SimilarityMatrix } from '@/app/charts/matrix/similarity-matrix';
import { Loaded, NeedsAois, NeedsPositions } from '@/app/charts/states';
import { ModeButtons } from '@/app/charts/row-modes';
import type { ViewProps } from '@/app/charts/view';
import { useScene } from '@/app/model/scene';
import { useAnalysis } from '@/app/model/use-analysis';
import { sequencesAnalysis, type SequencesResult } from '@/engine/sequences/analysis';
import {
  MEASURES,
  sequenceMeasure,
  sequencesQuery,
  withoutEmpty,
  type SequenceSimilaritySettings,
} from '@/engine/sequences/view-model';
import { listSome } from '@/engine/words';
import { AlignedPair } from './aligned-pair';
import { idOf } from '@/engine/study/references';

type Props = ViewProps<SequenceSimilaritySettings>;

const Measures = ({ settings, set }: Props): ReactNode => (
  <ModeButtons
    modes={(['levenshtein', 'scanmatch', 'multimatch'] as const).map((measure) => [measure, MEASURES[measure]])}
    value={settings.measure}
    onChange={(measure) => set('measure', measure)}
  />
);

/** `stale` is while `all` is still the result of earlier settings. */
function Plot({ all, stale, ...view }: Props & { all: SequencesResult; stale: boolean }): ReactNode {
  const { settings } = view;
  const { participants } = useScene().selection;
  const result = useMemo(() => withoutEmpty(all), [all]);
  const { rows, similarity, empty } = result;
  const named = settings.pair.map(idOf).map((key) => rows.findIndex((row) => row.key === key));
  const isNamed =
    named.length === 2 && String([...new Set(named.map((i) => rows[i]?.participant))]) === String(participants);
  const found = (
    isNamed ? named : participants.map((name) => rows.findIndex((row) => row.participant === name))
  ).filter((i) => i >= 0);
  const keys = found.length === 2 ? found.map((i) => rows[i].key) : [];
  return (
    <>
      <SimilarityMatrix
        result={result}
        stale={stale}
        measure={sequenceMeasure(settings)}
        settings={settings}
        onClusters={(count) => view.set('clusters', count)}
        pair={keys}
        onPair={(picked) => view.pick('pair', picked)}
        notes={[
          ...(sequencesAnalysis.warnings?.(result) ?? []),
          ...(empty.length > 0 ? [`Left out, for having no dwell here: ${listSome(empty)}.`] : []),
        ]}
      >
        <Measures {...view} />
      </SimilarityMatrix>
      <div className={`aligned ${keys.length > 0 ? '' : 'screen-only'}`}>
        {keys.length > 0 ? (
          !stale && (
            <AlignedPair keys={[keys[0], keys[1]]} similarity={similarity[found[0]][found[1]]} settings={settings} />
          )
        ) : (
          <p className="aligned-hint muted">
            Click a cell, or select two participants, to see their scanpaths aligned.
          </p>
        )}
      </div>
    </>
  );
}

function Sequences(view: Props): ReactNode {
  const compared = useAnalysis(sequencesQuery(view.settings, useScene()));
  return (
    <Loaded from={compared} label="Comparing every pair…">
      {(result) => <Plot all={result} stale={compared.working || compared.error !== null} {...view} />}
    </Loaded>
  );
}

export function SequenceSimilarityView(view: Props): ReactNode {
  const { chartAois, stimulus } = useScene();
  const byShape = view.settings.measure === 'multimatch';
  if (byShape ? stimulus.hasPositions : chartAois.length > 0) return <Sequences {...view} />;
  return (
    <>
      <div className="row-modes row">
        <Measures {...view} />
      </div>
      {byShape ? (
        <NeedsPositions>{null}</NeedsPositions>
      ) : (
        <NeedsAois purpose="who looks at them in a similar order. MultiMatch, above, needs none">{null}</NeedsAois>
      )}
    </>
  );
}
