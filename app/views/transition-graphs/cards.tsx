import { useState, type CSSProperties, type DragEvent, type KeyboardEvent, type ReactNode } from 'react';
import { pointIn } from '@/app/charts/cursors/cursors';
import { OutlierKey, PaperKey, Ramp, SIMILARITY_RAMP } from '@/app/charts/legends';
import { CAPTION_PX, CARD_GAP, columnsFor } from '@/app/charts/transition-graph/geometry';
import { Graph } from '@/app/charts/transition-graph/graph';
import { useHighlight } from '@/app/charts/transition-graph/highlight';
import { useScene } from '@/app/model/scene';
import { arrowOf, pressable } from '@/app/ui/keys';
import { Swatch } from '@/app/ui/marks';
import { reveal } from '@/app/ui/reveal';
import { hideTip, withTip, type Tip } from '@/app/ui/tip';
import { useRowsInView } from '@/app/ui/use-rows-in-view';
import { useSize } from '@/app/ui/use-size';
import { formatMs, formatNumber } from '@/engine/number-format';
import type { GraphComparison, ShownGraph } from './use-comparison';
import { useReorder } from './use-reorder';
import { withoutIds } from '@/engine/study/references';
import { stabilityRow } from '@/app/charts/evidence/verdict';

type Zone = 'before' | 'onto' | 'after';

const AnchorKey = ({ kind, children }: { kind: string; children: string }): ReactNode => (
  <span>
    <svg className="anchors" width={9} height={9}>
      <circle className={kind} cx={4.5} cy={4.5} r={3.4} />
    </svg>
    {children}
  </span>
);

export function Cards({ comparison, hint }: { comparison: GraphComparison; hint: ReactNode }): ReactNode {
  const { listed, entries, reference, outliers, clusters, settings, pick } = comparison;
  const { selection, shown } = useScene();
  const highlight = useHighlight();
  const reorder = useReorder(comparison);
  const [ref, room] = useSize();
  const [drag, setDrag] = useState<{ id: string; over?: string; zone?: Zone } | null>(null);
  const columns = columnsFor(entries.length, room);
  const [onScroll, isInView] = useRowsInView((room.width + CARD_GAP) / columns + CAPTION_PX, room.height);
  const scores = reference && comparison.similarity[reference.index];
  const longestMs = Math.max(1, ...entries.map(({ layout }) => layout.totalMs));
  const dragged = entries.find(({ id }) => id === drag?.id);

  const clusterOf = (entry: ShownGraph): number => clusters.findIndex((members) => members.includes(entry)) + 1;

  const zoneAt = (event: DragEvent): Zone => {
    const share = pointIn(event.currentTarget, event)[0] / event.currentTarget.clientWidth;
    return !reorder || Math.abs(share - 0.5) < 0.32 ? 'onto' : share < 0.5 ? 'before' : 'after';
  };
  const drop = (event: DragEvent, target: ShownGraph): void => {
    const zone = zoneAt(event);
    if (!dragged || dragged === target) return;
    if (zone === 'onto') return comparison.compare(dragged, target);
    const [from, to] = [listed.indexOf(dragged), listed.indexOf(target)];
    reorder?.(dragged, listed[to + Number(zone === 'after') - Number(from < to)]);
  };
  const onKeyDown = (event: KeyboardEvent, entry: ShownGraph): void => {
    const arrow = arrowOf(event);
    const index = listed.indexOf(entry) + (arrow ? arrow[0] + arrow[1] * columns : 0);
    if (event.key.toLowerCase() === 'c' && !event.ctrlKey && !event.metaKey && reference)
      comparison.compare(entry, reference);
    else if (!arrow || !listed[index]) return;
    else if (event.shiftKey) reorder?.(entry, listed[index]);
    else event.currentTarget.parentElement?.querySelectorAll<HTMLElement>('.radial-card')[index].focus();
    event.preventDefault();
  };
  const tipOf = (entry: ShownGraph): Tip => {
    const rows: Tip['rows'] = [['Total dwell time', formatMs(entry.layout.totalMs)]];
    const group = shown.get(entry.participants[0])?.group;
    if (scores) rows.push([`Similarity to ${reference.name}`, formatNumber(scores[entry.index], 4)]);
    if (entry.tracks.length > 1) rows.push(['Scanpaths', String(entry.tracks.length)]);
    if (group && settings.unit !== 'group') rows.push(['Group', group.name]);
    if (outliers.has(entry)) rows.push(['Cluster', 'none, an outlier']);
    else if (clusters.length > 1 && clusterOf(entry) > 0)
      rows.push(['Cluster', String(clusterOf(entry))], ...stabilityRow(comparison.evidence, entry.index));
    return { title: entry.name, rows };
  };

  return (
    <>
      <div
        ref={ref}
        className="radial-cards"
        style={{ gap: CARD_GAP, gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))` }}
        onScroll={onScroll}
        onDragLeave={() => setDrag((current) => current && { id: current.id })}
      >
        {room.width > 0 &&
          listed.map((entry, place) => {
            const { id, name, color, layout } = entry;
            const score = scores?.[entry.index];
            const style: CSSProperties & Record<`--${string}`, number> = {
              '--similarity': score ?? 0,
              '--dwell': layout.totalMs / longestMs,
            };

            return (
              <div
                key={id}
                ref={id === selection.participants.at(-1) ? reveal : undefined}
                className="radial-place"
                data-drop={drag?.over === id && drag.id !== id ? drag.zone : undefined}
                onKeyDown={(event) => onKeyDown(event, entry)}
                onDragOver={(event) => {
                  if (!drag) return;
                  event.preventDefault();
                  if (drag.over !== id || drag.zone !== zoneAt(event))
                    setDrag({ ...drag, over: id, zone: zoneAt(event) });
                }}
                onDrop={(event) => {
                  event.preventDefault();
                  drop(event, entry);
                  setDrag(null);
                }}
              >
                <div
                  className="radial-card"
                  style={style}
                  data-suggested={comparison.isSuggested && entry === reference}
                  draggable
                  onPointerDown={hideTip}
                  onDragStart={({ dataTransfer }) => {
                    dataTransfer.setData('text/plain', name);
                    hideTip();
                    setDrag({ id });
                  }}
                  onDragEnd={() => setDrag(null)}
                  {...pressable(name, comparison.isSelected(entry), (additive) => comparison.choose(entry, additive))}
                  {...withTip(() => tipOf(entry))}
                >
                  {isInView(Math.floor(place / columns)) ? (
                    <Graph name={name} layout={layout} highlight={highlight} />
                  ) : (
                    <div className="radial-graph" />
                  )}
                  {settings.order === 'cluster' && <span className="radial-cluster">{clusterOf(entry)}</span>}
                  <div className="row">
                    {color && <Swatch round color={color} />}
                    <span className={`grow clip ${outliers.has(entry) ? 'outlier' : ''}`}>
                      {outliers.has(entry) && '▲'}
                      {name}
                    </span>
                    {score !== undefined && <strong className="numeric">{formatNumber(score, 2)}</strong>}
                  </div>
                </div>
                <input
                  type="checkbox"
                  aria-label={`Mark ${name}`}
                  title="Mark for the grid"
                  checked={comparison.marked.includes(entry)}
                  onChange={({ target }) =>
                    pick(
                      'marked',
                      target.checked ? [...settings.marked, entry.choice] : withoutIds(settings.marked, [id]),
                    )
                  }
                />
              </div>
            );
          })}
      </div>
      <div className="legend">
        <AnchorKey kind="outgoing">Leaves</AnchorKey>
        <AnchorKey kind="incoming">Enters</AnchorKey>
        {outliers.size > 0 && <OutlierKey />}
        {reference && (
          <span>
            <span className="clip">Similarity to {reference.name}:</span>
            <Ramp colors={SIMILARITY_RAMP} from="0" to="1" />
          </span>
        )}
        {hint}
        {listed.length < entries.length && (
          <button className="link" onClick={() => comparison.set('above', 0)}>
            Show the {entries.length - listed.length} below {formatNumber(settings.above, 2)}
          </button>
        )}
        <PaperKey aois={comparison.aois} />
      </div>
    </>
  );
}
