import './walkthroughs.css';
import { CircleDot, Mic } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from '@/app/client/use-store';
import { useLocal } from '@/app/model/local';
import { Hint } from '@/app/ui/icon-button';
import { formatClock } from '@/engine/number-format';

/** Stays in sight for as long as I am being recorded, and stops it. */
export function RecordingSign(): ReactNode {
  const { recorder } = useLocal();
  const state = useStore(recorder.state);
  if (!state) return null;
  const { seconds, hasVoice, isBehind, isOver } = state;
  const what = `Your view and cursor${hasVoice ? ', and your voice,' : ''} are being recorded.`;
  return (
    <Hint text={isBehind ? 'The server cannot be reached. Keep this page open, and nothing is lost.' : what}>
      <button
        className="button recording numeric"
        aria-label="Stop recording"
        disabled={isOver}
        onClick={() => void recorder.stop()}
      >
        {hasVoice ? <Mic /> : <CircleDot />}
        {isOver ? 'Sending…' : `Recording ${formatClock(1000 * seconds)} · ${isBehind ? 'Not sent yet' : 'Stop'}`}
      </button>
    </Hint>
  );
}
