import './drawer.css';
import { useQuery } from '@tanstack/react-query';
import {
  BadgeCheck,
  ClipboardList,
  Command,
  Footprints,
  History,
  ListChecks,
  MessageSquare,
  Mic,
  Presentation,
  Redo2,
  Tags,
  Undo2,
  type LucideIcon,
} from 'lucide-react';
import { createElement, Suspense, useEffect, type ComponentProps, type ComponentType, type ReactNode } from 'react';
import { api } from '@/app/client/api';
import { useStore } from '@/app/client/use-store';
import { useLocal, type DrawerName } from '@/app/model/local';
import { useUnread } from '@/app/model/notes';
import { useStudy } from '@/app/model/study';
import { NotesDrawer } from '@/app/teamwork/notes/drawer';
import { Boundary } from '@/app/ui/boundary';
import { Hint } from '@/app/ui/icon-button';
import { later } from '@/app/ui/later';

const DRAWERS: Record<DrawerName, { label: string; hint: string; icon: LucideIcon; Body: ComponentType }> = {
  notes: { label: 'Notes', hint: 'Notes that are pinned to the data', icon: MessageSquare, Body: NotesDrawer },
  history: {
    label: 'History',
    hint: 'Who changed what, and saved versions',
    icon: History,
    Body: later(async () => (await import('@/app/teamwork/history/drawer')).HistoryDrawer),
  },
  review: {
    label: 'Review',
    hint: 'Have a version reviewed',
    icon: BadgeCheck,
    Body: later(async () => (await import('@/app/teamwork/review/drawer')).ReviewDrawer),
  },
  walkthroughs: {
    label: 'Record',
    hint: 'Record a walk through the analysis with your voice, or play one',
    icon: Mic,
    Body: later(async () => (await import('@/app/teamwork/walkthroughs/drawer')).WalkthroughsDrawer),
  },
  coding: {
    label: 'Coding',
    hint: 'Label participants blind, then compare',
    icon: Tags,
    Body: later(async () => (await import('@/app/teamwork/coding/drawer')).CodingDrawer),
  },
  experts: {
    label: 'Experts',
    hint: 'Run an expert evaluation',
    icon: ClipboardList,
    Body: later(async () => (await import('@/app/teamwork/evaluation/drawer')).EvaluationsDrawer),
  },
  tasks: {
    label: 'Tasks',
    hint: 'Your tasks in this evaluation',
    icon: ListChecks,
    Body: later(async () => (await import('@/app/teamwork/evaluation/expert-drawer')).ExpertDrawer),
  },
};

function RailButton({
  icon: Icon,
  label,
  hint,
  waiting = 0,
  ...rest
}: { icon: LucideIcon; label: string; hint: string; waiting?: number } & ComponentProps<'button'>): ReactNode {
  return (
    <Hint text={hint} side="left">
      <button
        className="rail-button"
        aria-label={label}
        aria-description={waiting > 0 ? `${waiting} waiting` : undefined}
        {...rest}
      >
        <Icon />
        {label}
        {waiting > 0 && <span className="rail-count numeric">{waiting}</span>}
      </button>
    </Hint>
  );
}

function useWaiting(): Partial<Record<DrawerName, number>> {
  const { study, me, evaluationId } = useStudy();
  const studyId = study.id;
  const reviews = useQuery(api.reviews.list.queryOptions({ studyId }, { enabled: !evaluationId })).data;
  const rounds = useQuery(api.rounds.list.queryOptions({ studyId }, { enabled: !evaluationId })).data;
  return {
    notes: useUnread().size,
    review: reviews?.filter(({ reviewerId, verdict }) => reviewerId === me.id && verdict === null).length,
    coding: rounds?.filter(({ coders, labels }) => !labels && coders.includes(me.id)).length,
  };
}

/** The buttons at the right edge, and the drawer that one of them has opened. */
export function Rail(): ReactNode {
  const { study, session, version, evaluationId } = useStudy();
  const local = useLocal();
  const open = useStore(local.drawer);
  const presenting = useStore(local.following.presenting);
  const alone = useStore(session.alone);
  const available = useStore(session.history.available);
  const waiting = useWaiting();
  const evaluations = useQuery(
    api.evaluations.list.queryOptions({ studyId: study.id }, { enabled: !!evaluationId }),
  ).data;
  // An expert must learn that the tasks have begun or ended, also with the drawer closed.
  const stage = evaluations?.find(({ id }) => id === evaluationId)?.stage;
  useEffect(() => void (stage && local.drawer.set('tasks')), [local, stage]);
  const offered: DrawerName[] = evaluationId
    ? ['tasks']
    : version
      ? ['notes', 'history', 'review', 'walkthroughs']
      : ['notes', 'history', 'review', 'walkthroughs', 'coding', 'experts'];

  return (
    <>
      <Boundary key={open} frame={(message) => <div className="drawer">{message}</div>}>
        <Suspense fallback={<div className="drawer" />}>
          {open && offered.includes(open) && createElement(DRAWERS[open].Body)}
        </Suspense>
      </Boundary>
      <nav className="rail" aria-label="Working together">
        {offered.map((name) => {
          const { label, hint, icon } = DRAWERS[name];
          return (
            <RailButton
              key={name}
              icon={icon}
              label={label}
              hint={hint}
              waiting={waiting[name]}
              aria-expanded={open === name}
              onClick={() => local.drawer.set(open === name ? null : name)}
            />
          );
        })}
        <span className="grow" />
        {study.can.comment && (
          <RailButton
            icon={Presentation}
            label="Present"
            hint="Invite everyone to follow you"
            aria-pressed={presenting}
            onClick={() => local.following.present(!presenting)}
          />
        )}
        {study.can.edit && (
          <RailButton
            icon={Footprints}
            label="Alone"
            aria-label="Explore alone"
            hint="Explore alone: select and change view settings for yourself only"
            aria-pressed={alone}
            onClick={() => (alone ? session.rejoin() : session.exploreAlone())}
          />
        )}
        {study.can.comment && (
          <>
            <RailButton
              icon={Undo2}
              label="Undo"
              hint="Undo my last edit (Ctrl+Z)"
              disabled={!available.undo}
              onClick={() => session.history.undo()}
            />
            <RailButton
              icon={Redo2}
              label="Redo"
              hint="Redo (Ctrl+Shift+Z)"
              disabled={!available.redo}
              onClick={() => session.history.redo()}
            />
          </>
        )}
        <RailButton
          icon={Command}
          label="Find"
          aria-label="Find a command"
          hint="Find a command, the keys or the tour (Ctrl+K)"
          onClick={() => local.dialog.set({ name: 'palette' })}
        />
      </nav>
    </>
  );
}
