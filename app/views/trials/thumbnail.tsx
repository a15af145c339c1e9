import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useScene } from '@/app/model/scene';
import { recordedQuery, trialsOf } from '@/app/model/use-scanpaths';
import type { Stimulus } from '@/engine/study/catalog';
import type { TrialReference } from '@/engine/trials/plan';
import { findTrial } from '@/engine/trials/trials';

export function Thumbnail({ trial, stimulus }: { trial: TrialReference; stimulus: Stimulus }): ReactNode {
  const { plan } = useScene();
  const { data } = useQuery(recordedQuery(stimulus));
  const path = data && findTrial(trialsOf(data, { stimulus, pool: null, plan }), trial);
  const { width, height } = stimulus.size;
  const points = Array.from(path?.x ?? [], (x, i) => `${x},${path?.y[i]}`).filter((point) => !point.includes('NaN'));
  return (
    <svg className="trial-thumbnail" viewBox={`0 0 ${width} ${height}`} aria-hidden>
      {stimulus.media?.thumbnailUrl && (
        <image href={stimulus.media.thumbnailUrl} width={width} height={height} preserveAspectRatio="none" />
      )}
      <polyline points={points.join(' ')} />
    </svg>
  );
}
