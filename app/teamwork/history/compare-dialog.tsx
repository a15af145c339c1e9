import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Outline } from '@/app/charts/stimulus/outline';
import { Still } from '@/app/charts/stimulus/still';
import { api, messageOf, type Outputs } from '@/app/client/api';
import { useStudy } from '@/app/model/study';
import { Dialog } from '@/app/ui/dialog';
import { Notice, Working } from '@/app/ui/feedback';
import { same } from '@/collab/history/differences';
import { regionSchema, shapeAt } from '@/engine/aoi/aoi';
import { boundsOf } from '@/engine/aoi/shape';
import { formatSeconds } from '@/engine/number-format';
import type { Stimulus } from '@/engine/study/catalog';
import { sentenceOf } from './wording';

const MAX_PICTURES = 6;

/** Moving AOIs are shown at the first keyframe at which they differ. */
function OutlineChanges({
  stimulus,
  outlines,
}: {
  stimulus: Stimulus;
  outlines: Outputs['history']['compare']['outlines'];
}): ReactNode {
  const changes = outlines.map(({ before, after, ...aoi }) => {
    const regions = [before, after].map((region) => regionSchema.safeParse(region).data);
    const at = (ms: number): ReturnType<typeof shapeAt>[] =>
      regions.map((region) => (region ? shapeAt(region, ms) : null));
    const times = regions.flatMap((region) =>
      region && 'keyframes' in region ? region.keyframes.map(({ time }) => time) : [],
    );
    const ms = times.sort((a, b) => a - b).find((time) => !same(at(time)[0], at(time)[1]));
    return {
      ...aoi,
      shapes: at(ms ?? 0),
      label: ms === undefined ? aoi.name : `${aoi.name} at ${formatSeconds(ms, 1)}`,
    };
  });
  return (
    <figure className="outline-changes">
      <Still stimulus={stimulus} label={`Changed AOIs on ${stimulus.name}`}>
        {(viewport) =>
          changes.map(({ id, label, color, shapes: [before, after] }) => {
            const last = after ?? before;
            if (!last) return null;
            const { x, y, width } = boundsOf(last);
            const [left, top] = viewport.toScreen([x + width / 2, y]);
            return (
              <g key={id} stroke={color} strokeWidth={2}>
                {before && <Outline shape={before} viewport={viewport} fill="none" strokeDasharray="4 3" />}
                {after && <Outline shape={after} viewport={viewport} fill={color} fillOpacity={0.25} />}
                <text x={left} y={top - 4}>
                  {label}
                </text>
              </g>
            );
          })
        }
      </Still>
      <figcaption className="muted">{stimulus.name}: dashed before, filled after</figcaption>
    </figure>
  );
}

/** Without `withId`, the version is compared with the study as it is now, live. */
export function CompareDialog({
  title,
  description,
  versionId,
  withId,
  onClose,
}: {
  title: string;
  description: string;
  versionId: string;
  withId?: string;
  onClose(): void;
}): ReactNode {
  const { study } = useStudy();
  const { data, error } = useQuery(
    api.history.compare.queryOptions({ studyId: study.id, versionId, withId }, { gcTime: 0 }),
  );
  const pictured = study.stimuli.filter(
    ({ name, hasPositions }) => hasPositions && data?.outlines.some(({ stimulus }) => stimulus === name),
  );
  return (
    <Dialog title={title} description={description} width={640} onClose={onClose}>
      {error ? <Notice kind="error">{messageOf(error)}</Notice> : !data && <Working label="Comparing…" />}
      {data?.deeds.length === 0 && (
        <Notice kind="info">Nothing has changed in the recordings, AOIs, groups, boards or settings.</Notice>
      )}
      <ul className="deeds" aria-label="Changes">
        {data?.deeds.map((line, i) => (
          <li key={i}>{sentenceOf(line)}</li>
        ))}
      </ul>
      {pictured.slice(0, MAX_PICTURES).map((stimulus) => (
        <OutlineChanges
          key={stimulus.name}
          stimulus={stimulus}
          outlines={data?.outlines.filter((aoi) => aoi.stimulus === stimulus.name) ?? []}
        />
      ))}
    </Dialog>
  );
}
