import { useMemo, type ReactNode } from 'react';
import { useScene } from '@/app/model/scene';
import { useScanpaths } from '@/app/model/use-scanpaths';
import { useStable } from '@/app/ui/use-stable';
import { formatNumber } from '@/engine/number-format';
import { parametersOf, type SequenceSimilaritySettings } from '@/engine/sequences/view-model';
import { AlignedAois } from './aligned-aois';
import { AlignedSaccades } from './aligned-saccades';

/** Two scanpaths as the measure lines them up. */
export function AlignedPair({
  keys,
  similarity,
  settings,
}: {
  keys: [string, string];
  similarity: number;
  settings: SequenceSimilaritySettings;
}): ReactNode {
  const { activeAois: aois, stimulus, ...scene } = useScene();
  const scanpaths = useScanpaths().data;
  const options = useStable(parametersOf(settings));
  const timeWindow = scene.timeWindow;
  const input = useMemo(
    () => scanpaths && { scanpaths, aois, timeWindow, sizes: new Map([[stimulus.name, stimulus.size]]) },
    [scanpaths, aois, timeWindow, stimulus],
  );
  const [first, second] = keys.map((key) => scanpaths?.findIndex((path) => path.key === key) ?? -1);
  if (!input || first < 0 || second < 0) return null;
  const Aligned = settings.measure === 'multimatch' ? AlignedSaccades : AlignedAois;
  // In the matrix's own order, since of two equally good alignments each order may find another.
  const [p, q] = [Math.min(first, second), Math.max(first, second)];
  return (
    <section aria-label={`Alignment of ${keys.join(' and ')}`}>
      <Aligned input={input} options={options} p={p} q={q}>
        <strong>Similarity {formatNumber(similarity, 3)}</strong>
      </Aligned>
    </section>
  );
}
