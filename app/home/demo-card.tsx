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

const WORDS = [
  ['cake', 60, 40],
  ['drum', 360, 40],
  ['sock', 60, 230],
  ['cable', 360, 230],
] as const;

const WordsPicture = (): ReactNode => (
  <svg className="card-picture" viewBox="0 0 620 390" aria-hidden>
    {WORDS.map(([word, x, y]) => (
      <g key={word} transform={`translate(${x} ${y})`}>
        <rect width={200} height={120} rx={12} fill="var(--surface)" stroke="var(--line-strong)" strokeWidth={3} />
        <text x={100} y={92} textAnchor="middle" fontSize={36} fill="var(--ink-2)">
          {word}
        </text>
      </g>
    ))}
    <g stroke={GROUP_COLORS[1]} fill={GROUP_COLORS[1]} strokeWidth={3}>
      <polyline points="310,195 470,68 440,258 160,68" fill="none" />
      {[
        [310, 195, 12],
        [470, 68, 14],
        [440, 258, 16],
        [160, 68, 26],
      ].map(([cx, cy, r]) => (
        <circle key={cx} cx={cx} cy={cy} r={r} fillOpacity={0.4} />
      ))}
    </g>
  </svg>
);

const DEMOS = {
  routes: {
    Picture: RoutesPicture,
    title: 'Open the demo',
    text: '24 participants cross a transit map. Find their three strategies, and the one who got lost.',
  },
  experiment: {
    Picture: WordsPicture,
    title: 'Open an experiment',
    text: '16 people hear “eat” or “move the cake”. Does the verb lead their eyes to it sooner?',
  },
};

export function DemoCard({ demo }: { demo: keyof typeof DEMOS }): ReactNode {
  const { Picture, title, text } = DEMOS[demo];
  const router = useRouter();
  const open = useMutation(
    api.studies.openDemo.mutationOptions({
      onSuccess: ({ studyId }) => router.push(`/studies/${studyId}`),
      onError: (error) => void toast.error(messageOf(error)),
    }),
  );
  return (
    <button className="card" disabled={open.isPending || open.isSuccess} onClick={() => open.mutate({ demo })}>
      <Picture />
      <span className="card-text">
        <span className="row">
          <strong>{open.isPending || open.isSuccess ? 'Opening the demo…' : title}</strong>
          <SimulatedBadge />
        </span>
        <span className="muted">{text}</span>
      </span>
    </button>
  );
}
