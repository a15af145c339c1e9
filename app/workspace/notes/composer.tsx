import { useState, type ReactNode } from 'react';
import { MAX_NOTE_CHARACTERS } from '@/collab/notes/notes';

interface ComposerProps {
  label: string;
  action: string;
  initial?: string;
  /** The field takes the focus whenever this changes to something other than false. */
  focusKey: string | false;
  onType?(text: string): void;
  onSend(text: string): void;
  onCancel?(): void;
  children?: ReactNode;
}

export function Composer({
  label,
  action,
  initial = '',
  focusKey,
  onType,
  onSend,
  onCancel,
  children,
}: ComposerProps): ReactNode {
  const [text, setText] = useState(initial);
  const send = (): void => {
    if (!text.trim()) return;
    onSend(text.trim());
    setText('');
  };
  const cancel = (): void => {
    if (onCancel) setText('');
    onCancel?.();
  };
  return (
    <div className="composer">
      <textarea
        key={String(focusKey)}
        className="input"
        rows={2}
        aria-label={label}
        placeholder={label}
        value={text}
        maxLength={MAX_NOTE_CHARACTERS}
        autoFocus={focusKey !== false}
        onChange={({ target }) => {
          setText(target.value);
          onType?.(target.value);
        }}
        onKeyDown={(event) => {
          if (event.key === 'Escape') cancel();
          if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return;
          event.preventDefault();
          send();
        }}
      />
      <div className="row">
        {children}
        {onCancel && (
          <button className="button quiet small" onClick={cancel}>
            Cancel
          </button>
        )}
        <button className="button primary small" disabled={!text.trim()} onClick={send}>
          {action}
        </button>
      </div>
    </div>
  );
}
