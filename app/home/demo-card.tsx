import { useMutation } from '@tanstack/react-query';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { toast } from 'sonner';
import { api, messageOf } from '@/app/client/api';
import { SimulatedBadge } from '@/app/ui/marks';
import { GROUP_COLORS } from '@/collab/palette';
import { ROUTES } from '@/engine/demo/network';

const RoutesPicture = (): ReactNode => (
  <svg className="card-picture" viewBox="100 90 1400 850" aria-hidden>
    {ROUTES.map(({ change, stations }, i) => (
      <g key={change} stroke={GROUP_COLORS[i]} fill={GROUP_COLORS[i]} strokeWidth={9}>
        <polyline points={stations.map(({ at }) => at.join()).join(' ')} fill="none" strokeLinejoin="round" />
        {stations.map(({ name, at }, j) => (
          <circle
            key={name}
            cx={at[0]}
            cy={at[1]}
            r={name === change ? 62 : 22 + ((j * 7) % 3) * 9}
            fillOpacity={0.4}
            strokeWidth={5}
          />
        ))}
      </g>
    ))}
  </svg>
);

export function DemoCard(): ReactNode {
  const router = useRouter();
  const open = useMutation(
    api.studies.openDemo.mutationOptions({
      onSuccess: ({ studyId }) => router.push(`/studies/${studyId}`),
      onError: (error) => void toast.error(messageOf(error)),
    }),
  );
  return (
    <button className="card" disabled={open.isPending || open.isSuccess} onClick={() => open.mutate()}>
      <RoutesPicture />
      <span className="card-text">
        <span className="row">
          <strong>{open.isPending || open.isSuccess ? 'Opening the demo…' : 'Open the demo'}</strong>
          <SimulatedBadge />
        </span>
        <span className="muted">
          24 participants cross a transit map. Find their three strategies, and the one who got lost.
        </span>
      </span>
    </button>
  );
}
