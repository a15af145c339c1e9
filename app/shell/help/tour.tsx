import './help.css';
import { Popover } from 'radix-ui';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { useStore } from '@/app/client/use-store';
import { useLocal } from '@/app/model/local';
import { navigate } from '@/app/model/navigation';
import { useStudy } from '@/app/model/study';
import { Notice } from '@/app/ui/feedback';

const SEEN = 'jointgaze/toured';

const STEPS = [
  {
    at: '.side-section.participants',
    side: 'right',
    title: 'One selection',
    text: 'Click a participant, an AOI or any mark. It is highlighted in every view, and for everyone who is here with you.',
  },
  {
    at: '.timeline',
    side: 'top',
    title: 'One time window',
    text: 'Drag on the timeline to narrow every view to a span of time, or press play to replay the gaze.',
  },
  {
    at: '.tabs',
    side: 'bottom',
    title: 'Each board answers a question',
    text: 'Compare shows whose transitions are alike. Select a graph to shade the others, or drag it onto another to see how they differ.',
    board: 'compare',
  },
  {
    at: '.panel > header',
    side: 'bottom',
    title: 'From view to paper',
    text: 'The ? explains how to read a view. The … exports it as a figure or a table, and the study’s menu exports a whole report.',
  },
  {
    at: '.rail',
    side: 'left',
    title: 'Work together',
    text: 'Share sends a link. Here you pin notes, save versions, code participants blind, and ask for review. Ctrl+K finds any command.',
  },
] as const;

function hasSeen(): boolean {
  try {
    return localStorage.getItem(SEEN) !== null;
  } catch {
    // Where nothing is stored, the offer could never be put away for good.
    return true;
  }
}

function Step({ index, onGo }: { index: number; onGo(index: number | null): void }): ReactNode {
  const { session } = useStudy();
  const step = STEPS[index];
  const anchor = useMemo(
    () => ({
      current: {
        getBoundingClientRect: () => document.querySelector(step.at)?.getBoundingClientRect() ?? new DOMRect(),
      },
    }),
    [step],
  );
  useEffect(() => {
    if ('board' in step) navigate(session, { board: step.board });
    const target = document.querySelector(step.at);
    target?.classList.add('toured');
    return () => target?.classList.remove('toured');
  }, [session, step]);
  const isLast = index === STEPS.length - 1;
  return (
    <Popover.Root open>
      <Popover.Anchor virtualRef={anchor} />
      <Popover.Portal>
        <Popover.Content
          className="floating popover stack tour"
          aria-label="Tour"
          side={step.side}
          sideOffset={10}
          collisionPadding={8}
          onEscapeKeyDown={() => onGo(null)}
        >
          <h3>{step.title}</h3>
          <p>{step.text}</p>
          <div className="row">
            <span className="grow muted">
              {index + 1} of {STEPS.length}
            </span>
            {!isLast && (
              <button className="button quiet small" onClick={() => onGo(null)}>
                End the tour
              </button>
            )}
            <button className="button primary small" autoFocus onClick={() => onGo(isLast ? null : index + 1)}>
              {isLast ? 'Done' : 'Next'}
            </button>
          </div>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

/** It is offered once, to the owner of a demo. The command palette starts it again. */
export function Tour(): ReactNode {
  const { study } = useStudy();
  const { tourStep } = useLocal();
  const step = useStore(tourStep);
  const [seen, setSeen] = useState(hasSeen);
  const answer = (first: number | null): void => {
    localStorage.setItem(SEEN, '');
    setSeen(true);
    tourStep.set(first);
  };
  if (step !== null) return <Step key={step} index={step} onGo={(next) => tourStep.set(next)} />;
  if (seen || !study.simulated || study.events.length > 0 || !study.can.manage) return null;
  return (
    <Notice kind="info">
      This demo is yours to change. Its data is simulated.{' '}
      <button className="link" onClick={() => answer(0)}>
        Take a one-minute tour
      </button>{' '}
      or{' '}
      <button className="link" onClick={() => answer(null)}>
        skip it
      </button>
      .
    </Notice>
  );
}
