import { useRef, type ReactNode } from 'react';
import { useUnsent } from '@/app/model/use-unsent';
import { NoteField } from './note-field';

interface ComposerProps {
  label: string;
  placeholder?: string;
  action: string;
  initial?: string;
  keptAs?: string;
  /** The field takes the focus whenever this changes to something other than false. */
  focusKey: string | false;
  onType?(text: string): void;
  onSend(text: string): void;
  onCancel?(): void;
  children?: ReactNode;
}

export function Composer({
  label,
  placeholder = label,
  action,
  initial = '',
  keptAs,
  focusKey,
  onType,
  onSend,
  onCancel,
  children,
}: ComposerProps): ReactNode {
  const [text, setText] = useUnsent(keptAs, initial);
  const ref = useRef<HTMLTextAreaElement>(null);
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
      <NoteField
        ref={ref}
        key={String(focusKey)}

        aria-label={label}
        placeholder={placeholder}
        value={text}

        autoFocus={focusKey !== false}
        onType={(typed) => {
          setText(typed);
          onType?.(typed);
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
