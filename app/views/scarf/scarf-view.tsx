import './scarf.css';
import { scaleLinear } from 'd3-scale';
import type { ReactNode } from 'react';
import { formatMs, formatRange } from '@/app/ui/format';
import { pressable } from '@/app/ui/keys';
import { withTip } from '@/app/ui/tip';
import { useSize } from '@/app/ui/use-size';
import { reveal } from '@/app/ui/reveal';
import { TimeAxis, timeTicks } from '@/app/views/axis';
import { AoiLegend } from '@/app/views/legends';
import { Loaded, NeedsAois } from '@/app/views/states';
import { inSharedOrder, OTHER_AOI, useScene } from '@/app/workspace/state/scene';
import { isDimmed, useSelector } from '@/app/workspace/state/selection';
import { useAnalysis } from '@/app/workspace/state/use-analysis';
import { dwellsAnalysis, type DwellsResult } from '@/engine/dwells/analysis';
import { clamp } from '@/engine/numbers';
import type { ScarfSettings } from './definition';
import { blocksOf, byGroup } from './geometry';

const MOST_LABEL_CHARACTERS = 16;

const shorten = (name: string): string =>
  name.length > MOST_LABEL_CHARACTERS ? `${name.slice(0, 7)}…${name.slice(-8)}` : name;
const endOf = (row: DwellsResult[number]): number => row.dwells.reduce((end, dwell) => Math.max(end, dwell.endMs), 1);

function Plot({ result, settings }: { result: DwellsResult; settings: ScarfSettings }): ReactNode {
  const scene = useScene();
  const { shown, activeAois, selection, timeWindow } = scene;
  const select = useSelector();
  const [ref, { width, height }] = useSize();
  const listed = inSharedOrder(result, shown);
  const rows = settings.order === 'group' ? byGroup(listed, scene) : listed;
  const aois = new Map(activeAois.map((aoi) => [aoi.name, aoi]));
  const relative = settings.time === 'relative';

  const rowPx = clamp(height / rows.length, 10.5, 26);
  const fontPx = clamp(rowPx - 1.5, 9, 11.5);
  const left = 24 + Math.max(0, ...rows.map((row) => shorten(row.key).length)) * fontPx * 0.62;
  const x = scaleLinear(
    [0, relative ? 1 : Math.max(1, ...rows.map(endOf))],
    [left, Math.max(left + 1, width - 12)],
  ).clamp(true);
  const barPx = rowPx * 0.76;

  return (
    <>
      <div ref={ref} className="scarf-rows">
        <svg
          width={width}
          height={Math.floor(rows.length * rowPx)}
          fontSize={fontPx}
          role="group"
          aria-label="Scarf plot rows"
        >
          {timeTicks(x, (width - left - 12) / 80).map(({ ms }) => (
            <line key={ms} className="scarf-grid" x1={x(ms)} x2={x(ms)} y2="100%" />
          ))}
          {rows.map((row, r) => {
            const end = endOf(row);
            const at = (ms: number): number => x(relative ? ms / end : ms);
            const group = shown.get(row.participant)?.group;
            return (
              <g
                key={row.key}
                ref={row.key === selection.participants.at(-1) ? reveal : undefined}
                className="scarf-row"
                transform={`translate(0 ${r * rowPx})`}
                {...pressable(row.key, selection.participants.includes(row.participant), (additive) =>
                  select.participants([row.participant], additive),
                )}
              >
                <rect className="backdrop" width={width} height={rowPx} />
                <text x={left - 13} y={rowPx / 2} textAnchor="end">
                  {shorten(row.key)}
                </text>
                {group && (
                  <rect
                    x={left - 8}
                    width={3}
                    height={rowPx}
                    fill={group.color}
                    {...withTip(() => ({ title: group.name, color: group.color, rows: [] }))}
                  />
                )}
                <g opacity={isDimmed(selection.participants, row.participant) ? 0.5 : 1}>
                  {blocksOf(row.dwells, aois, selection).map(({ dwell, aoi, dimmed }, i) => {
                    const thickness = aoi === OTHER_AOI ? barPx * 0.5 : barPx;
                    return (
                      <rect
                        key={i}
                        x={at(dwell.startMs)}
                        y={(rowPx - thickness) / 2}
                        width={Math.max(0.75, at(dwell.endMs) - at(dwell.startMs))}
                        height={thickness}
                        rx={1}
                        fill={aoi.color}
                        opacity={dimmed ? 0.25 : undefined}
                        {...withTip(() => ({
                          title: `${row.key} in ${aoi.name}`,
                          color: aoi.color,
                          rows: [
                            ['Time', formatRange([dwell.startMs, dwell.endMs])],
                            ['Dwell time', formatMs(dwell.dwellMs)],
                            ['Fixations', String(dwell.fixations)],
                          ],
                        }))}
                      />
                    );
                  })}
                </g>
                {timeWindow && (
                  <path
                    className="scarf-veil"
                    d={`M${left} 0H${at(timeWindow[0])}V${rowPx}H${left}zM${at(timeWindow[1])} 0H${at(end)}V${rowPx}H${at(timeWindow[1])}z`}
                  />
                )}
              </g>
            );
          })}
        </svg>
      </div>
      <svg
        className="scarf-axis"
        width={width}
        height={21}
        role="img"
        aria-label={relative ? 'Share of each scanpath, in percent' : 'Time in seconds'}
      >
        <text className="axis" x={5} y={16}>
          Time
        </text>
        <TimeAxis scale={x} y={2} percent={relative} />
      </svg>
      <div className="legend">
        <AoiLegend aois={[...activeAois, OTHER_AOI]} />
      </div>
    </>
  );
}

function Scarf({ settings }: { settings: ScarfSettings }): ReactNode {
  // The whole recording, so that the time window is seen in its context.
  const dwells = useAnalysis(dwellsAnalysis, {});
  return (
    <Loaded from={dwells} label="Finding the dwells…">
      {(result) => <Plot result={result} settings={settings} />}
    </Loaded>
  );
}

export const ScarfView = ({ settings }: { settings: ScarfSettings }): ReactNode => (
  <NeedsAois purpose="when each participant looked at which">
    <Scarf settings={settings} />
  </NeedsAois>
);
