import { useEffect, useMemo, type ReactNode } from 'react';
import { Ramp } from '@/app/charts/legends';
import { FlatPane, usePane } from '@/app/charts/stimulus/flat-pane';
import { FlatScene } from '@/app/charts/stimulus/flat-scene';
import type { FramingState } from '@/app/charts/stimulus/use-framing';
import { useStage } from '@/app/charts/webgl/use-stage';
import { useScene } from '@/app/model/scene';
import { cellAt } from '@/engine/density/density';
import { flowSimilarity, similarityMap, sparseFlow } from '@/engine/flow/maps';
import { formatNumber } from '@/engine/number-format';
import { fillPixels, type Maps } from './maps';
import { COOL_WARM } from './palette';

interface SimilarityPaneProps {
  /** The two flows' maps, which must lie on one lattice. */
  maps: [Maps, Maps];
  scanpaths: [number, number];
  final: boolean;
  framing: FramingState;
  children: ReactNode;
}

/** The cosine between two flows, shown as strongly as they flow on average, beside the score that sums it up. */
export function SimilarityPane({
  maps: [first, second],
  scanpaths: [ofFirst, ofSecond],
  final,
  framing,
  children,
}: SimilarityPaneProps): ReactNode {
  const { size } = useScene().stimulus;
  const [stageRef, stage] = useStage(FlatScene);
  const pane = usePane(stage, framing, 0.8, false);
  const { score, cosine, mask } = useMemo(() => {
    const [a, b] = [sparseFlow(first, ofFirst), sparseFlow(second, ofSecond)];
    return { score: flowSimilarity(a, b), ...similarityMap(a, b, first.x.length) };
  }, [first, second, ofFirst, ofSecond]);
  useEffect(() => {
    const overlay = stage?.showOverlay(size, first.lattice);
    overlay?.repaint((pixels) =>
      fillPixels(
        pixels,
        COOL_WARM,
        (cell) => (cosine[cell] + 1) / 2,
        (cell) => 1.3 * Math.sqrt(mask[cell]),
      ),
    );
    return overlay?.hide;
  }, [stage, size, first, cosine, mask]);
  return (
    <>
      <FlatPane
        {...pane}
        label="Similarity of the two flows"
        stageRef={stageRef}
        dark={false}
        marks={mask}
        onHover={(point) => {
          const cell = point ? cellAt({ ...first.lattice, values: mask }, ...point) : -1;
          return mask[cell] > 0
            ? {
                title: 'The two flows here',
                rows: [
                  ['Cosine', formatNumber(cosine[cell], 2)],
                  ['Mask', formatNumber(mask[cell], 3)],
                ],
              }
            : null;
        }}
      />
      <section className="flow-score" aria-label="Similarity of the two flows" aria-busy={!final}>
        <span className="row muted">Similarity of {children}</span>
        <strong className="numeric">{formatNumber(score, 3).replace('-', '−')}</strong>
        <span className="row">
          <Ramp colors={COOL_WARM} from="−1 opposite" to="same way 1" />
        </span>
        <p className="muted">
          The map is the cosine between the two flows, and is faint where they are weak. The score is its mean, weighted
          by their strength.
        </p>
      </section>
    </>
  );
}
