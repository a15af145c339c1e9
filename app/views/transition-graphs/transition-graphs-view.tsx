import './detail.css';
import './transition-graphs.css';
import { use, type ReactNode } from 'react';
import { Verdict } from '@/app/charts/evidence/verdict';
import { Loaded, NeedsAois } from '@/app/charts/states';
import type { ViewProps } from '@/app/charts/view';
import { useLocal } from '@/app/model/local';
import { useResults } from '@/app/model/results';
import { useScene } from '@/app/model/scene';
import { PanelIdContext } from '@/app/model/use-camera';
import { PaperContext } from '@/app/ui/paper';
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

/** In a narrower panel, the large graph stands below the list. */
const WIDE_FROM_PX = 520;
/** A narrow panel that is also lower than this has room for only one of them, and no toolbar. */
const TALL_FROM_PX = 380;

type Arrangement = 'beside' | 'stacked' | 'small';

function Plot({
  viewings,
  arrangement,
  ...view
}: ViewProps<TransitionGraphsSettings> & { viewings: readonly Viewing[]; arrangement: Arrangement }): ReactNode {
  const roomy = arrangement !== 'small';
  const comparison = useComparison(viewings, view, roomy);
  const { reference, pair, visible, entries, ranges } = comparison;
  useResults(transitionGraphsResults(comparison));
  const { takesWindow } = useScene();
  const { maximized } = useLocal();
  const panel = use(PanelIdContext);
  const without = entries.filter(({ graph }) => graph.edges.length === 0).length;
  const All = view.settings.layout === 'grid' && visible.length > 0 ? Grid : Cards;
  const hint = !roomy && (
    <button className="link screen-only" onClick={() => maximized.set(panel)}>
      Maximise for the large graph and tools
    </button>
  );
  return (
    <>
      {roomy && <Toolbar comparison={comparison} />}
      {roomy && isOfPeople(view.settings) && <Verdict evidence={comparison.evidence} working={comparison.working} />}
      {ranges && ranges.length > Number(takesWindow) && (
        <p className="view-note">
          These graphs take in only {ranges.map(formatRange).join(' and ')}.
          {takesWindow && ' Other views show the whole span.'}{' '}
          <button className="link" onClick={() => comparison.setRanges(null)}>
            Reset
          </button>
        </p>
      )}
      <div
        className="radial"
        data-arrangement={arrangement}
        data-layout={view.settings.layout}
        aria-busy={comparison.working}
      >
        {(roomy || !pair) && (
          <div className="column">
            <All comparison={comparison} hint={hint} />
            {without > 1 && view.settings.by !== 'dwell' && (
              <p className="view-note">{without} have no transitions here, and so count as alike in them.</p>
            )}
          </div>
        )}
        {reference && (roomy || pair) && <Detail comparison={comparison} reference={reference} />}
      </div>
    </>
  );
}

function Arranged(props: ViewProps<TransitionGraphsSettings> & { viewings: readonly Viewing[] }): ReactNode {
  const [ref, { width, height }] = useSize();
  // A figure grows until nothing in it scrolls, so its height must not decide what it holds.
  const isTall = height >= TALL_FROM_PX && !use(PaperContext);
  return (
    <div ref={ref} className="column" aria-busy={width === 0}>
      {width > 0 && <Plot arrangement={width >= WIDE_FROM_PX ? 'beside' : isTall ? 'stacked' : 'small'} {...props} />}
    </div>
  );
}

function Radial(props: ViewProps<TransitionGraphsSettings>): ReactNode {
  const view = { ...props, settings: useStable(settingsInView(props.settings, useScene())) };
  return (
    <Loaded from={useViewings(takesRelatedStimuli(view.settings))} label="Loading the scanpaths…">
      {(viewings) => <Arranged viewings={viewings} {...view} />}
    </Loaded>
  );
}

export const TransitionGraphsView = (view: ViewProps<TransitionGraphsSettings>): ReactNode => (
  <NeedsAois purpose="how gaze moves between them">
    <Radial {...view} />
  </NeedsAois>
);
