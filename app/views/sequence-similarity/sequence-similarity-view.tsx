import './sequence-similarity.css';
import { useMemo, type ReactNode } from 'react';
import { SimilarityMatrix } from '@/app/charts/matrix/similarity-matrix';
import { Loaded, NeedsAois, NeedsPositions } from '@/app/charts/states';
import { ModeButtons } from '@/app/charts/table';
import type { ViewProps } from '@/app/charts/view';
import { useScene } from '@/app/model/scene';
import { useAnalysis } from '@/app/model/use-analysis';
import { sizeAsText } from '@/engine/parameters';
import { sequencesAnalysis, type SequencesResult } from '@/engine/sequences/analysis';
import { listSome } from '@/engine/words';
import { AlignedPair } from './aligned-pair';
import { describeMeasure, MEASURE_SOURCES, MEASURES, parametersOf, type SequenceSimilaritySettings } from './settings';

type Props = ViewProps<SequenceSimilaritySettings>;

const Measures = ({ settings, set }: Props): ReactNode => (
  <ModeButtons
    modes={(['levenshtein', 'scanmatch', 'multimatch'] as const).map((measure) => [measure, MEASURES[measure]])}
    value={settings.measure}
    onChange={(measure) => set('measure', measure)}
  />
);

/** Empty sequences would all be alike, and form a cluster that means nothing. */
function withoutEmpty(result: SequencesResult): SequencesResult & { empty: string[] } {
  const isKept = (_: unknown, i: number): boolean => result.dimensions.length > 0 || result.rows[i].sequence.length > 0;
  return {
    ...result,
    rows: result.rows.filter(isKept),
    similarity: result.similarity.filter(isKept).map((row) => row.filter(isKept)),
    empty: result.rows.flatMap(({ key }, i) => (isKept(key, i) ? [] : [key])),
  };
}

/** `stale` is while `all` is still the result of earlier settings. */
function Plot({ all, stale, ...view }: Props & { all: SequencesResult; stale: boolean }): ReactNode {
  const { settings } = view;
  const { participants } = useScene().selection;
  const result = useMemo(() => withoutEmpty(all), [all]);
  const { rows, similarity, empty } = result;
  const named = settings.pair.map((key) => rows.findIndex((row) => row.key === key));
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
        measure={{
          name: MEASURES[settings.measure],
          description: describeMeasure(settings),
          sources: MEASURE_SOURCES[settings.measure],
        }}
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
  const { timeWindow, stimulus } = useScene();
  const size = sizeAsText(stimulus.size);
  const compared = useAnalysis({
    analysis: sequencesAnalysis,
    parameters: { ...parametersOf(view.settings), size },
    timeWindow,
  });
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
