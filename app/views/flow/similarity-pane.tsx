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

const COMPARED = ['raw saccades', 'clustered saccades', 'bundles'];

interface SimilarityPaneProps {
  /** The two flows' maps, which must lie on one lattice. */
  maps: [Maps, Maps];
  scanpaths: [number, number];
  /** The whole stage that the maps are of, and whether filters have left saccades out of them. */
  stage: number;
  isFiltered: boolean;
  final: boolean;
  framing: FramingState;
}

/** The cosine between two flows, shown as strongly as they flow on average, beside the score that sums it up. */
export function SimilarityPane({
  maps: [first, second],
  scanpaths: [ofFirst, ofSecond],
  stage: shownStage,
  isFiltered,
  final,
  framing,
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
      >
        <span className="flat-caption row">
          <strong>Where the two agree</strong>
        </span>
      </FlatPane>
      <section className="flow-score" aria-label="Similarity of the two flows" aria-busy={!final}>
        <span className="row muted">
          Similarity of the {COMPARED[shownStage]}
          {isFiltered && ', as filtered'}
        </span>
        <strong className="numeric">{formatNumber(score, 3).replace('-', '−')}</strong>
        <span className="row">
          <Ramp colors={COOL_WARM} from="−1 opposite" to="same way 1" />
        </span>
        <p className="muted">
          The map is the cosine between the two flows, and is faint where they are weak. The score is its mean, weighted
          by their strength.
          {shownStage === 2 && ' Each side is bundled by itself, so check it against Raw.'}
        </p>
      </section>
    </>
  );
}
