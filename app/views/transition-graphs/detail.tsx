import { ArrowLeftRight, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { shorten } from '@/app/charts/dwell-blocks';
import { Ramp } from '@/app/charts/legends';
import { layoutDiff } from '@/app/charts/transition-graph/diff';
import { layoutGraph } from '@/app/charts/transition-graph/geometry';
import { Graph, leadColor } from '@/app/charts/transition-graph/graph';
import { useHighlight } from '@/app/charts/transition-graph/highlight';
import { useStore } from '@/app/client/use-store';
import { useLocal } from '@/app/model/local';
import { useSelector } from '@/app/model/selection';
import { Select } from '@/app/ui/fields';
import { IconButton } from '@/app/ui/icon-button';
import { Swatch } from '@/app/ui/marks';
import { formatMs, formatNumber, formatRange, formatSeconds } from '@/engine/number-format';
import { sum } from '@/engine/numbers';
import { endMs } from '@/engine/recording/scanpath';
import { graphOf } from '@/engine/transitions/graph';
import { isOfOne, similarityOptions } from '@/engine/transitions/graphs-view-model';
import { upTo, type Ranges } from '@/engine/transitions/ranges';
import { graphSimilarities } from '@/engine/transitions/similarity';
import { rangesOf, runsOf } from '@/engine/transitions/subjects';
import { count } from '@/engine/words';
import { SliderModes, TransitionSlider } from './sliders';
import { stepsOf } from './steps';
import { stepFor, Strip, UnionStrip } from './strip';
import { Tables } from './tables';
import type { GraphComparison, ShownGraph } from './use-comparison';

function Heading({ comparison, reference }: { comparison: GraphComparison; reference: ShownGraph }): ReactNode {
  const { entries, pair, pairRanges, isSuggested, settings } = comparison;
  const stimuli = [...new Set(reference.tracks.map(({ path }) => path.stimulus))];
  const options = entries.map((entry): [string, string] => [
    String(entry.index),
    entry === reference ? `${entry.name}, at other times` : entry.name,
  ]);
  const swap = (): void => pair && comparison.compare(pair[1], pair[0], [pairRanges[1], pairRanges[0]]);
  const [participant] = reference.participants;
  const whose = isOfOne(settings) ? `${participant}, ` : '';
  return (
    <header className="row">
      <div className="grow">
        <h3 className="clip">
          {whose + reference.name}
          {pair && <span className="muted"> against</span>}
        </h3>
        <p className="clip muted" title={stimuli.join(', ')}>
          {isSuggested
            ? pair
              ? 'Typical, least alike'
              : 'The most typical graph'
            : stimuli.length === 1
              ? stimuli[0]
              : count(stimuli.length, 'stimulus', 'stimuli')}
        </p>
      </div>
      <Select
        bare
        small
        label="Compare with"
        value={pair ? String(pair[0].index) : ''}
        options={[['', 'Compare with…'], ...options]}
        onChange={(index) =>
          index ? comparison.compare(entries[Number(index)], reference) : comparison.choose(reference, false)
        }
      />
      {pair && <IconButton icon={ArrowLeftRight} label="Swap inside and outside" onClick={swap} />}
      {pair && (
        <IconButton
          icon={X}
          label="Close the diff"
          onClick={({ currentTarget }) => {
            currentTarget.parentElement?.querySelector('select')?.focus();
            comparison.choose(reference, false);
          }}
        />
      )}
    </header>
  );
}

/** The selected graph or the diff, large, with its scarf plots, sliders and numbers. */
export function Detail({ comparison, reference }: { comparison: GraphComparison; reference: ShownGraph }): ReactNode {
  const { pair, pairRanges, isSuggested, aois, most, entries, settings } = comparison;
  const select = useSelector();
  const selected = useHighlight();
  const playheadMs = useStore(useLocal().playback.time);
  const byTime = settings.slider === 'time';
  const sides = (pair ?? [reference]).map((entry, i) => {
    const ranges = pairRanges[i] ?? rangesOf(entry, comparison.ranges);
    const runs = runsOf(entry, byTime && playheadMs !== null ? upTo(ranges, playheadMs) : ranges, settings.other);
    const graph = graphOf(...runs);
    const lastMs = Math.ceil(Math.max(1, ...entry.tracks.map(({ path }) => endMs(path))));
    return { entry, ranges, runs, graph, lastMs, totalMs: sum(graph.nodes.map(({ dwellMs }) => dwellMs)) };
  });
  const graphs = sides.map(({ graph }) => graph);
  const names = sides.map(({ entry }) => entry.name);
  const equal = settings.sectors === 'equal';
  const layout = pair
    ? layoutDiff(graphs[0], graphs[1], aois, { equal, most, normalise: settings.normalise })
    : layoutGraph(graphs[0], aois, equal, most);

  const steps = pair || !byTime ? stepsOf(sides.map(({ runs }) => runs)) : [];
  const current = byTime || playheadMs === null ? -1 : steps.findLastIndex(({ ms }) => ms <= playheadMs);
  const idOf = (name: string): string => aois.find((aoi) => aoi.name === name)?.id ?? name;
  const transitions = steps[current]?.transitions.map(({ from, to }) => [idOf(from), idOf(to)]);
  const lastMs = Math.max(...sides.map((side) => side.lastMs));
  const extentMs = Math.ceil(lastMs / stepFor(lastMs)) * stepFor(lastMs);
  const longestMs = Math.max(
    1,
    ...entries.map((entry) => entry.layout.totalMs),
    ...sides.map(({ totalMs }) => totalMs),
  );
  const setRanges = (side: number, ranges: Ranges): void => {
    if (!pair) {
      // Another graph may be the most typical in these ranges, and must not take this one's place under the pointer.
      if (isSuggested) comparison.choose(reference, false);
      return comparison.setRanges(ranges);
    }
    // A side that wants all of its recording must say so, or it would have the ranges of the list.
    const own = ranges ?? (rangesOf(pair[side], comparison.ranges) && [[0, extentMs] as const]);
    comparison.compare(pair[0], pair[1], side === 0 ? [own, pairRanges[1]] : [pairRanges[0], own]);
  };

  return (
    <section
      className="radial-detail"
      aria-label={pair ? `Diff of ${names.join(' and ')}` : `Graph of ${reference.name}`}
      data-slider={settings.slider}
      data-diff={!!pair}
    >
      <Heading comparison={comparison} reference={reference} />
      <Graph
        name={names.join(' and ')}
        sides={names}
        layout={layout}
        highlight={transitions ? { aois: [], transitions } : selected}
        select={select}
        viaOther={!settings.other}
      />
      {pair && (
        <div className="legend">
          <span>
            Arcs: more by{' '}
            <Ramp colors={[1, 0, -1].map(leadColor)} from={shorten(names[0], 9)} to={shorten(names[1], 9)} />
          </span>
          <span>
            Similarity{' '}
            <strong className="numeric">
              {formatNumber(graphSimilarities(graphs, similarityOptions(settings))[0][1], 2)}
            </strong>
          </span>
          <span>Thin rings: the dwell time of each</span>
        </div>
      )}
      <SliderModes comparison={comparison} />
      {sides.map(({ entry, ranges, totalMs, lastMs: ownMs }, i) => (
        <div key={i} className="radial-side">
          <div className="row">
            {pair && <Swatch round color={leadColor(i ? -1 : 1)} />}
            <span className="grow clip">
              {pair ? `${i ? 'Outside' : 'Inside'}: ${entry.name}` : 'Total dwell time'}
              {ranges && (
                <span className="muted">
                  {' '}
                  {ranges.length > 1
                    ? count(ranges.length, 'range')
                    : formatRange([ranges[0][0], ranges[0][0] < ownMs ? Math.min(ranges[0][1], ownMs) : ranges[0][1]])}
                </span>
              )}
            </span>
            <span className="radial-total" title="Total dwell time, against the longest of all">
              <span
                style={{
                  width: `${(100 * totalMs) / longestMs}%`,
                  background: pair ? leadColor(i ? -1 : 1) : 'var(--ink-3)',
                }}
              />
            </span>
            <span className="numeric">{formatMs(totalMs)}</span>
          </div>
          <Strip
            name={pair ? `${entry.name}, ${i ? 'outside' : 'inside'}` : entry.name}
            tracks={entry.tracks}
            endMs={extentMs}
            lastMs={ownMs}
            playheadMs={playheadMs}
            ranges={pair ? ranges : comparison.ranges}
            lit={ranges}
            onChange={byTime ? (next) => setRanges(i, next) : undefined}
          />
        </div>
      ))}
      {pair && <UnionStrip steps={steps} endMs={extentMs} playheadMs={playheadMs} />}
      <div className="radial-ends row muted numeric">
        <span className="grow">0 s</span>
        {formatSeconds(extentMs, 1)}
      </div>
      {!byTime && <TransitionSlider steps={steps} current={current} names={names} />}
      <Tables layout={layout} diff={!!pair} viaOther={!settings.other} />
    </section>
  );
}
