import './detail.css';
import './transition-graphs.css';
import { MousePointerClick } from 'lucide-react';
import type { ReactNode } from 'react';
import { Verdict } from '@/app/charts/evidence/verdict';
import { Loaded, NeedsAois } from '@/app/charts/states';
import type { ViewProps } from '@/app/charts/view';
import { useResults } from '@/app/model/results';
import { useScene } from '@/app/model/scene';
import { Empty } from '@/app/ui/feedback';
import { useSize } from '@/app/ui/use-size';
import { useStable } from '@/app/ui/use-stable';
import { formatRange } from '@/engine/number-format';
import {
  isOfPeople,
  settingsInView,
  takesRelatedStimuli,
  transitionGraphsResults,
  type TransitionGraphsSettings,
} from '@/engine/transitions/graphs-view-model';
import type { Viewing } from '@/engine/transitions/subjects';
import { Cards } from './cards';
import { Detail } from './detail';
import { Grid } from './grid';
import { Toolbar } from './toolbar';
import { useComparison } from './use-comparison';
import { useViewings } from './use-viewings';

/** A narrower panel has no toolbar, and shows a diff in place of the list. */
const WIDE_FROM_PX = 520;

function Plot({
  viewings,
  ...view
}: ViewProps<TransitionGraphsSettings> & { viewings: readonly Viewing[] }): ReactNode {
  const comparison = useComparison(viewings, view);
  const { reference, pair, visible, entries, ranges } = comparison;
  useResults(transitionGraphsResults(comparison));
  const { takesWindow } = useScene();
  const without = entries.filter(({ graph }) => graph.edges.length === 0).length;
  const [ref, { width }] = useSize();
  const wide = width >= WIDE_FROM_PX;
  const All = view.settings.layout === 'grid' && visible.length > 0 ? Grid : Cards;
  return (
    <>
      {wide && <Toolbar comparison={comparison} />}
      {wide && isOfPeople(view.settings) && <Verdict evidence={comparison.evidence} working={comparison.working} />}
      {ranges && ranges.length > Number(takesWindow) && (
        <p className="view-note">
          These graphs take in only {ranges.map(formatRange).join(' and ')}.
          {takesWindow && ' Other views show the whole span.'}{' '}
          <button className="link" onClick={() => comparison.setRanges(null)}>
            Reset
          </button>
        </p>
      )}
      <div ref={ref} className="radial" aria-busy={comparison.working}>
        {width > 0 && (wide || !pair) && (
          <div className="column">
            <All comparison={comparison} />
            {without > 1 && view.settings.by !== 'dwell' && (
              <p className="view-note">{without} have no transitions here, and so count as alike in them.</p>
            )}
          </div>
        )}
        {reference && (wide || pair) && <Detail comparison={comparison} reference={reference} />}
        {!reference && wide && (
          <div className="radial-detail screen-only">
            <Empty
              icon={MousePointerClick}
              title={All === Grid ? 'Select a cell' : 'Select a graph'}
              text={
                All === Grid
                  ? 'Its diff is shown here, large, with both scarf plots.'
                  : 'It is shown here with its numbers, and the others are shaded by their similarity to it. Drag one onto another for their diff.'
              }
            />
          </div>
        )}
      </div>
    </>
  );
}

function Radial(props: ViewProps<TransitionGraphsSettings>): ReactNode {
  const view = { ...props, settings: useStable(settingsInView(props.settings, useScene())) };
  return (
    <Loaded from={useViewings(takesRelatedStimuli(view.settings))} label="Loading the scanpaths…">
      {(viewings) => <Plot viewings={viewings} {...view} />}
    </Loaded>
  );
}

export const TransitionGraphsView = (view: ViewProps<TransitionGraphsSettings>): ReactNode => (
  <NeedsAois purpose="how gaze moves between them">
    <Radial {...view} />
  </NeedsAois>
);
