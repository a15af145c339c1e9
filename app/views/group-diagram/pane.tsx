import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { FlatPane, usePane } from '@/app/charts/stimulus/flat-pane';
import type { FramingState } from '@/app/charts/stimulus/use-framing';
import { useStage } from '@/app/charts/webgl/use-stage';
import { useScene } from '@/app/model/scene';
import { useSelector } from '@/app/model/selection';
import { usePaints } from '@/app/theme/use-paints';
import { pressable } from '@/app/ui/keys';
import type { Tip } from '@/app/ui/tip';
import { useStable } from '@/app/ui/use-stable';
import { distanceToSegment } from '@/engine/aoi/distance';
import type { Point } from '@/engine/aoi/shape';
import type { DiagramResult } from '@/engine/group-diagram/analysis';
import { mainLinks as mainLinksOf } from '@/engine/group-diagram/landmarks';
import { lineOf, usersOf, wayOf, type Scanpaths } from '@/engine/group-diagram/lines';
import type { GroupDiagramSettings } from '@/engine/group-diagram/view-model';
import { formatNumber } from '@/engine/number-format';
import { clamp } from '@/engine/numbers';
import { NO_GROUP_COLOR } from '@/engine/study/participants';
import { count, listSome } from '@/engine/words';
import { draw } from './drawing';
import { widthFor } from './geometry';
import { Termini, WidthKey } from './marks';
import { RoutesScene } from './scene';

interface RoutesPaneProps {
  name: string;
  /** The group's, if the pane is of one. */
  groupColor: string | undefined;
  diagram: DiagramResult;
  scanpaths: Scanpaths;
  inWindow: Scanpaths;
  /** The participant of each scanpath. */
  owners: ReadonlyMap<string, string>;
  settings: GroupDiagramSettings;
  framing: FramingState;
  children: ReactNode;
}

export function RoutesPane({
  name,
  groupColor,
  diagram,
  scanpaths,
  inWindow,
  owners,
  settings: { links, raw, fade, colors },
  framing,
  children,
}: RoutesPaneProps): ReactNode {
  const { shown, selection, stimulus } = useScene();
  const select = useSelector();
  const [stageRef, stage] = useStage(RoutesScene);
  const { dark } = usePaints();
  const color = colors === 'one' ? (groupColor ?? (dark ? '#a49dff' : '#4338ca')) : undefined;
  const mainLinks = useMemo(() => mainLinksOf(diagram, scanpaths), [diagram, scanpaths]);
  const pane = usePane(stage, framing, fade, dark);
  const { viewport } = pane;
  const { scale } = viewport;
  const [pointed, setPointed] = useState<{ of: DiagramResult; index: number } | null>(null);
  const hovered = pointed?.of === diagram ? pointed.index : null;
  const selected = useStable(
    diagram.ways.flatMap(({ key }) => (selection.participants.includes(owners.get(key) ?? '') ? [key] : [])),
  );
  const mostWidth = clamp(Math.min(viewport.panel.width, viewport.panel.height) / 42, 7, 18);
  const colorOf = useMemo(
    () =>
      (key: string): string =>
        shown.get(owners.get(key) ?? '')?.color ?? NO_GROUP_COLOR,
    [shown, owners],
  );
  useEffect(
    () =>
      stage?.showDrawing(
        draw(diagram, {
          scanpaths,
          inWindow,
          colorOf,
          color,
          dark,
          scale,
          mostWidth,
          mainLinks,
          links,
          raw,
          selected,
          hovered,
        }),
      ),
    [
      stage,
      diagram,
      scanpaths,
      inWindow,
      colorOf,
      color,
      dark,
      scale,
      mostWidth,
      mainLinks,
      links,
      raw,
      selected,
      hovered,
    ],
  );

  const lines = useMemo(
    () => diagram.representatives.map((representative) => lineOf(representative, scanpaths)),
    [diagram, scanpaths],
  );
  const followersOf = (r: number): number[] | undefined =>
    diagram.routes.find(({ representative }) => representative === r)?.followers;
  const indexAt = (point: Point): number =>
    lines.findIndex((line, r) => {
      const reachOf = (i: number): number =>
        widthFor(followersOf(r)?.[i] ?? usersOf(diagram.representatives[r]).length, diagram.ways.length, mostWidth) /
          2 +
        3.5;
      return line.slice(1).some((to, i) => distanceToSegment(point, line[i], to) * scale <= reachOf(i));
    });
  const point = (index: number): void => setPointed(index < 0 ? null : { of: diagram, index });
  const pick = (index: number, additive: boolean): void =>
    select.participants(
      index < 0 ? [] : [...new Set(usersOf(diagram.representatives[index]).flatMap((key) => owners.get(key) ?? []))],
      additive,
    );
  const tipOf = (index: number): Tip => {
    const representative = diagram.representatives[index];
    const { participant, from, to, members } = representative;
    const [first, last] = [from, to].map((position) => formatNumber(position + 1, position % 1 ? 1 : 0));
    const followers = followersOf(index);
    const ofRoute: Tip['rows'] = followers
      ? [
          [
            'Main route, followed by',
            `${Math.min(...followers)} to ${Math.max(...followers)}, within ${formatNumber(diagram.closeness)} ${stimulus.unit}`,
          ],
        ]
      : [];
    return {
      title: `Stands for ${usersOf(representative).length} of ${count(diagram.ways.length, 'scanpath')}`,
      color: color ?? colorOf(participant),
      rows: [
        ...ofRoute,
        ['Taken from', `${participant}, fixations ${first} to ${last}`],
        ['Members', count(members.length, 'stretch', 'stretches')],
        ['Of', listSome(usersOf(representative), 4)],
        ['All within', `${formatNumber(diagram.delta, diagram.delta % 1 ? 2 : 0)} ${stimulus.unit}`],
      ],
    };
  };
  const only =
    hovered === null && selected.length === 1 ? diagram.ways.find(({ key }) => key === selected[0]) : undefined;
  const entries =
    only && only.legs.length <= 40 ? wayOf(diagram, only.legs, scanpaths).legs.flatMap((line) => line.slice(0, 1)) : [];
  // Legs that enter at one spot share a label.
  const labels = new Map<string, { at: Point; numbers: number[] }>();
  entries.forEach((entry, i) => {
    const at = viewport.toScreen(entry);
    const spot = at.map((px) => Math.round(px / 16)).join();
    labels.set(spot, { at, numbers: [...(labels.get(spot)?.numbers ?? []), i + 1] });
  });

  return (
    <FlatPane
      {...pane}
      label={`Group Diagram of ${name}`}
      stageRef={stageRef}
      dark={dark}
      marks={diagram}
      onHover={(at) => {
        const index = at ? indexAt(at) : -1;
        if (index !== (hovered ?? -1)) point(index);
        return index < 0 ? null : tipOf(index);
      }}
      onPick={(at, additive) => pick(indexAt(at), additive)}
    >
      <svg className="routes-marks fill">
        {hovered !== null && (
          <polyline
            className="corridor"
            points={lines[hovered].map((each) => viewport.toScreen(each).join()).join(' ')}
            stroke={color ?? colorOf(diagram.representatives[hovered].participant)}
            strokeWidth={2 * diagram.delta * scale}
          />
        )}
        {!only && <Termini diagram={diagram} inWindow={inWindow} viewport={viewport} />}
        <WidthKey all={diagram.ways.length} mostWidth={mostWidth} color={color} bottom={viewport.panel.height} />
        {[...labels].map(([spot, { at, numbers }]) => (
          <text key={spot} className="leg" x={at[0]} y={at[1] - 7}>
            {numbers.join(', ')}
          </text>
        ))}
      </svg>
      {/* For the keyboard, the main ones can be reached in turn. */}
      {diagram.representatives.slice(0, 12).map((_, r) => (
        <span
          key={r}
          className="visually-hidden"
          {...pressable(`Representative ${r + 1}: ${tipOf(r).title.toLowerCase()}`, false, (additive) =>
            pick(r, additive),
          )}
          onFocus={() => point(r)}
          onBlur={() => point(-1)}
        />
      ))}
      {children}
    </FlatPane>
  );
}
