import { useQuery } from '@tanstack/react-query';
import { AtSign, BadgeCheck, ListChecks, Mic, PencilLine, Tags } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '@/app/client/api';
import { formatMoment } from '@/app/ui/format';

const ICONS = {
  review: BadgeCheck,
  changes: PencilLine,
  coding: Tags,
  evaluation: ListChecks,
  mention: AtSign,
  walkthrough: Mic,
};

export function Inbox(): ReactNode {
  const { data } = useQuery(
    api.inbox.list.queryOptions(undefined, { refetchInterval: 15_000, refetchOnWindowFocus: true }),
  );
  if (!data?.length) return null;
  return (
    <section className="inbox" aria-label="Waiting for you">
      <h2>Waiting for you</h2>
      {data.map(({ kind, text, url, studyName, since }, i) => {
        const Icon = ICONS[kind];
        return (
          <a key={i} className="row" href={url}>
            <Icon />
            <span className="grow clip">{text}</span>
            <span className="muted clip">
              {studyName} · {formatMoment(since)}
            </span>
          </a>
        );
      })}
    </section>
  );
}
