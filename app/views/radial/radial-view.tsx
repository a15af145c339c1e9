import './radial.css';
import { MousePointerClick } from 'lucide-react';
import { useMemo, type CSSProperties, type ReactNode } from 'react';
import { Empty } from '@/app/ui/feedback';
import { formatMs, formatNumber } from '@/app/ui/format';
import { pressable } from '@/app/ui/keys';
import { Swatch } from '@/app/ui/marks';
import { withTip, type Tip } from '@/app/ui/tip';
import { useSize } from '@/app/ui/use-size';
import { reveal } from '@/app/ui/reveal';
import { Ramp } from '@/app/views/legends';
import { Loaded, NeedsAois } from '@/app/views/states';
import { inSharedOrder, OTHER_AOI, useScene } from '@/app/workspace/state/scene';
import { useSelector } from '@/app/workspace/state/selection';
import { useAnalysis } from '@/app/workspace/state/use-analysis';
import { transitionsAnalysis, type TransitionsResult } from '@/engine/transitions/analysis';
import type { RadialSettings } from './definition';
import { Detail } from './detail';
import { Graph } from './graph';
import { CARD_GAP, columnsFor, layoutGraph } from './geometry';

const DETAIL_FROM_PX = 600;

const AnchorKey = ({ kind, children }: { kind: string; children: string }): ReactNode => (
  <span>
    <svg className="anchors" width={9} height={9}>
      <circle className={kind} cx={4.5} cy={4.5} r={3.4} />
    </svg>
    {children}
  </span>
);

function Plot({ result, settings }: { result: TransitionsResult; settings: RadialSettings }): ReactNode {
  const { shown, chartAois, selection } = useScene();
  const select = useSelector();
  const [panelRef, panel] = useSize();
  const [cardsRef, room] = useSize();
  const laidOut = useMemo(() => {
    const aois = settings.other ? [...chartAois, OTHER_AOI] : chartAois;
    const most = result.graphs.reduce((top, { edges }) => Math.max(top, ...edges.map((edge) => edge.count)), 1);
    return result.graphs.map((graph, index) => ({
      ...graph,
      index,
      layout: layoutGraph(graph, aois, settings.sectors === 'equal', most),
    }));
  }, [result, chartAois, settings.other, settings.sectors]);

  const cards = inSharedOrder(laidOut, shown);
  const reference = cards.find((card) => card.participant === selection.participants.at(0));
  const similarities = reference && result.similarity[reference.index];
  if (similarities && settings.order === 'similarity')
    cards.sort((a, b) => similarities[b.index] - similarities[a.index]);

  return (
    <>
      <div ref={panelRef} className="radial">
        <div
          ref={cardsRef}
          className="radial-cards"
          style={{
            gap: CARD_GAP,
            gridTemplateColumns: `repeat(${columnsFor(cards.length, room)}, minmax(0, 1fr))`,
            gridAutoRows: 'max-content',
          }}
        >
          {room.width > 0 &&
            cards.map(({ key, participant, index, layout }) => {
              const similarity = similarities?.[index];
              const group = shown.get(participant)?.group;
              const style: CSSProperties & Record<'--similarity', number> = { '--similarity': similarity ?? 0 };
              const rows: Tip['rows'] = [['Total dwell time', formatMs(layout.totalMs)]];
              if (similarity !== undefined) rows.push([`Similarity to ${reference?.key}`, formatNumber(similarity, 4)]);
              if (group) rows.push(['Group', group.name]);
              return (
                <div
                  key={key}
                  ref={key === selection.participants.at(-1) ? reveal : undefined}
                  className="radial-card"
                  style={style}
                  {...pressable(key, selection.participants.includes(participant), (additive) =>
                    select.participants([participant], additive),
                  )}
                  {...withTip(() => ({ title: key, rows }))}
                >
                  <Graph name={key} layout={layout} />
                  <div className="row">
                    {group && <Swatch round color={group.color} />}
                    <span className="grow clip">{key}</span>
                    {similarity !== undefined && <strong className="numeric">{formatNumber(similarity, 2)}</strong>}
                  </div>
                </div>
              );
            })}
        </div>
        {panel.width >= DETAIL_FROM_PX &&
          (reference ? (
            <Detail name={reference.key} layout={reference.layout} />
          ) : (
            <div className="radial-detail">
              <Empty
                icon={MousePointerClick}
                title="Select a graph"
                text="It is shown here with its numbers, and the others are shaded by how similar they are to it."
              />
            </div>
          ))}
      </div>
      <div className="legend">
        <AnchorKey kind="outgoing">Leaves</AnchorKey>
        <AnchorKey kind="incoming">Enters</AnchorKey>
        {reference ? (
          <span>
            <span className="clip">Similarity to {reference.key}:</span>
            <Ramp colors={['var(--unlike)', 'var(--alike)']} from="0" to="1" />
          </span>
        ) : (
          <span className="muted">Select one to shade by similarity</span>
        )}
      </div>
    </>
  );
}

function Radial({ settings }: { settings: RadialSettings }): ReactNode {
  const graphs = useAnalysis(
    transitionsAnalysis,
    { other: settings.other ? 'keep' : 'drop' },
    { timeWindow: useScene().timeWindow },
  );
  return (
    <Loaded from={graphs} label="Counting the transitions…">
      {(result) => <Plot result={result} settings={settings} />}
    </Loaded>
  );
}

export const RadialView = ({ settings }: { settings: RadialSettings }): ReactNode => (
  <NeedsAois purpose="how gaze moves between them">
    <Radial settings={settings} />
  </NeedsAois>
);
