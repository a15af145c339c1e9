import type { ReactNode } from 'react';
import { LinkDialog } from '@/app/ui/link-dialog';
import { Reach, useReachable } from './reach';

interface InvitationDialogProps {
  title: string;
  /** Continues "Whoever opens it joins as a commenter, and". */
  outcome: string;
  link: { url: string; days: number };
  onClose(): void;
}

/** The link for someone who is asked to do something, and has not joined yet. */
export const InvitationDialog = ({ outcome, link, ...dialog }: InvitationDialogProps): ReactNode => (
  <LinkDialog
    {...dialog}
    description={`Whoever opens it joins as a commenter, and ${outcome}. It works for ${link.days} days. Copy it now: it is not shown again.`}
    url={useReachable()(link.url)}
  >
    <Reach />
  </LinkDialog>
);
