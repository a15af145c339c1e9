// Everything that the list, the grid and the large graph show, worked out in the page so that it follows a slider.
import { useDeferredValue, useMemo } from 'react';
import { useEvidence, type EvidenceState } from '@/app/charts/evidence/use-evidence';
import { layoutGraph, type RadialLayout } from '@/app/charts/transition-graph/geometry';
import type { ViewProps } from '@/app/charts/view';
import { OTHER_AOI, useScene, type AoiKey } from '@/app/model/scene';
import { useSelector } from '@/app/model/selection';
import { useStudy } from '@/app/model/study';
import { useStable } from '@/app/ui/use-stable';
import { cluster, dissimilarities } from '@/engine/clustering/clustering';
import { proposalOf } from '@/engine/clustering/proposal';
import {
  isOfOne,
  ownerOf,
  rangesFor,
  similarityOptions,
  type TransitionGraphsSettings,
} from '@/engine/transitions/graphs-view-model';
import { spanOf, type Ranges } from '@/engine/transitions/ranges';
import { graphSimilarities, typicalAndFurthest } from '@/engine/transitions/similarity';
import { subjectsOf, withGraphs, type GraphSubject, type Viewing } from '@/engine/transitions/subjects';
import { idOf } from '@/engine/study/references';

export interface ShownGraph extends GraphSubject {
  /** Its row in the similarity matrix. */
  index: number;
  layout: RadialLayout;
}

export interface GraphComparison extends ViewProps<TransitionGraphsSettings>, EvidenceState {
  aois: AoiKey[];
  entries: ShownGraph[];
  /** In the chosen order, without those below the least similarity. */
  listed: ShownGraph[];
  marked: ShownGraph[];
  /** The graphs that are listed. A grid of the marked ones has only those. */
  visible: ShownGraph[];
  similarity: number[][];
  /** The groups that the evidence supports. Outliers and graphs without a dwell are in none. */
  clusters: ShownGraph[][];
  outliers: Set<ShownGraph>;
  /** The highest count of any transition, which sets the scale of all arcs. */
  most: number;
  /** The selected graph, or else the most typical. */
  reference: ShownGraph | undefined;
  /** The inner and the outer graph of the diff. */
  pair: [ShownGraph, ShownGraph] | undefined;
  /** Whether nobody has chosen those, and they only stand in. */
  isSuggested: boolean;
  /** The own time ranges of the diff's two sides. */
  pairRanges: [Ranges, Ranges];
  ranges: Ranges;
  isSelected(entry: ShownGraph): boolean;
  setRanges(ranges: Ranges): void;
  choose(entry: ShownGraph, additive: boolean): void;
  compare(inner: ShownGraph, outer: ShownGraph, ranges?: [Ranges, Ranges]): void;
}

/** With `suggests`, a graph or a diff stands in while nobody is selected. That selects nothing in other views. */
export function useComparison(
  viewings: readonly Viewing[],
  view: ViewProps<TransitionGraphsSettings>,
  suggests: boolean,
): GraphComparison {
  const { settings, pick } = view;
  const { session } = useStudy();
  const scene = useScene();
  const { shown, groups, conditions, pool, chartAois, selection, takesWindow, stimulus } = scene;
  const select = useSelector();
  const { unit, parts, other, sectors } = settings;
  const ofOne = isOfOne(settings);
  const owner = ownerOf(settings, scene);
  const ranges = useStable(rangesFor(settings, scene));
  // Under a slider, the large graph follows at once, and hundreds of small ones as soon as there is time.
  const lateRanges = useDeferredValue(ranges);
  const aois = useMemo(() => (other ? [...chartAois, OTHER_AOI] : chartAois), [chartAois, other]);

  const { entries, most } = useMemo(() => {
    const subjects = withGraphs(
      subjectsOf({ unit, parts }, viewings, { shown, groups, conditions, stimulus, pool }, owner, lateRanges),
      lateRanges,
      other,
    );
    const top = subjects.reduce((high, { graph }) => graph.edges.reduce((n, { count }) => Math.max(n, count), high), 1);
    return {
      most: top,
      entries: subjects.map((subject, index) => ({
        ...subject,
        index,
        layout: layoutGraph(subject.graph, aois, sectors === 'equal', top),
      })),
    };
  }, [unit, parts, viewings, shown, groups, conditions, stimulus, pool, owner, lateRanges, other, aois, sectors]);

  const options = useStable(similarityOptions(settings));
  const { similarity, clustering, job } = useMemo(() => {
    const matrix = graphSimilarities(
      entries.map(({ graph }) => graph),
      options,
    );
    const distances = dissimilarities(matrix);
    const ignored = entries.flatMap(({ graph, index }) => (graph.nodes.length > 0 ? [] : [index]));
    const items = entries.map(({ id }) => id).join('\n');
    return {
      similarity: matrix,
      clustering: cluster(distances),
      job: { items, distances, ignored, owners: entries.map(({ participants }) => String(participants)) },
    };
  }, [entries, options]);
  const { evidence, working } = useEvidence(job);
  const { clusters, apart, outliers } = useMemo(() => {
    const proposal = proposalOf(clustering, evidence, 0);
    const entriesAt = (indices: readonly number[]): ShownGraph[] => indices.map((i) => entries[i]);
    return {
      clusters: proposal.clusters.map(entriesAt),
      apart: entriesAt(proposal.apart),
      outliers: new Set(entriesAt(evidence?.outliers ?? [])),
    };
  }, [entries, clustering, evidence]);

  const isTouched = ({ participants }: ShownGraph): boolean =>
    participants.some((name) => selection.participants.includes(name));
  const candidates = entries.filter(({ participants }) => participants.includes(selection.participants[0]));
  const chosen = candidates.find(({ id }) => id === idOf(settings.chosen ?? '')) ?? candidates.at(0);
  const sides = settings.pair?.stimulus === stimulus.name ? settings.pair.sides : [];
  const [inner, outer] = sides.map((side) => entries.find(({ id }) => id === idOf(side.id)));
  // The diff is part of the selection, and ends with it.
  const chosenPair: GraphComparison['pair'] =
    inner && outer && outer === chosen && isTouched(inner) ? [inner, outer] : undefined;
  const isGrid = settings.layout === 'grid';
  const markedIds = useMemo(() => settings.marked.map(idOf), [settings.marked]);
  const [typical, furthest] = useMemo(() => {
    const ticked = entries.filter(({ id }) => isGrid && markedIds.includes(id));
    const among = ticked.length > 1 ? ticked : entries;
    const found = typicalAndFurthest(
      among.map(({ graph }) => graph),
      among.map((row) => among.map(({ index }) => similarity[row.index][index])),
    );
    return [found.typical, found.furthest].map((i) => (i === undefined ? undefined : among[i]));
  }, [entries, similarity, isGrid, markedIds]);
  const isSuggested = suggests && !chosen && !!typical;
  const reference = isSuggested ? typical : chosen;
  const pair: GraphComparison['pair'] = isSuggested && isGrid && furthest ? [furthest, typical] : chosenPair;

  const { order, above } = settings;
  const listed = useMemo(() => {
    const scores = reference && similarity[reference.index];
    const ordered = order === 'cluster' ? [...clusters.flat(), ...apart] : [...entries];
    if (scores && order === 'similarity') ordered.sort((a, b) => scores[b.index] - scores[a.index]);
    return ordered.filter(({ index }) => !scores || scores[index] >= above - 1e-9);
  }, [entries, similarity, clusters, apart, reference, order, above]);
  const marked = useMemo(
    () => [...listed, ...entries.filter((entry) => !listed.includes(entry))].filter(({ id }) => markedIds.includes(id)),
    [listed, entries, markedIds],
  );

  const ofMarked = isGrid && marked.length > 1;
  const visible = useMemo(
    () => (ofMarked ? listed.filter((entry) => marked.includes(entry)) : listed),
    [ofMarked, listed, marked],
  );

  return {
    ...view,
    ...{ aois, entries, listed, marked, visible, similarity, clusters, outliers, most, reference, ranges },
    pair,
    isSuggested,
    pairRanges: chosenPair ? [sides[0].ranges, sides[1].ranges] : [null, null],
    evidence,
    working,
    isSelected: (entry) =>
      ofOne
        ? entry === reference || entry === pair?.[0]
        : entry.participants.every((name) => selection.participants.includes(name)),
    setRanges(next) {
      pick('ranges', next && next.length > Number(takesWindow) ? [...next] : null);
      if (takesWindow) session.setFocus({ timeWindow: next && spanOf(next) });
    },
    choose(entry, additive) {
      const staysSelected = !additive && candidates.includes(entry) && (entry !== reference || ofOne || !!pair);
      if (settings.pair) pick('pair', null);
      if (!additive) pick('chosen', entry.choice);
      if (staysSelected) session.setFocus({ participants: entry.participants });
      else select.participants(entry.participants, additive);
    },
    compare(first, second, [inside, outside] = [null, null]) {
      pick('pair', {
        stimulus: stimulus.name,
        sides: [
          { id: first.choice, ranges: inside && [...inside] },
          { id: second.choice, ranges: outside && [...outside] },
        ],
      });
      if (chosenPair?.[0] === first && chosenPair[1] === second) return;
      pick('chosen', second.choice);
      session.setFocus({ participants: [...new Set([...second.participants, ...first.participants])] });
    },
  };
}
