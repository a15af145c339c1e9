import { useId, useLayoutEffect, useRef, useState, type ComponentProps, type ReactNode, type RefObject } from 'react';
import { notesOf, useThreads } from '@/app/model/notes';
import { useStudy } from '@/app/model/study';
import { MAX_NOTE_CHARACTERS } from '@/collab/notes/notes';
import { completions, tagsIn } from './markup';

type NoteFieldProps = Omit<ComponentProps<'textarea'>, 'ref'> & {
  ref: RefObject<HTMLTextAreaElement | null>;
  onType(text: string, caret: number): void;
};

/** A text field that offers people's names after an @, and the tags in use after a #. It holds its own text. */
export function NoteField({ ref, onType, onKeyDown, onBlur, ...rest }: NoteFieldProps): ReactNode {
  const { study, me } = useStudy();
  const threads = useThreads();
  const id = useId();
  const [offer, setOffer] = useState<{ from: number; options: string[]; active: number } | null>(null);
  const list = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => void list.current?.scrollIntoView({ block: 'nearest' }), [offer]);
  const typed = ({ value, selectionStart }: HTMLTextAreaElement): void => {
    const names = study.people.flatMap(({ id: other, name, role }) => (role && other !== me.id ? [`@${name}`] : []));
    const found = completions(value, selectionStart, [
      ...names,
      ...threads.flatMap(notesOf).flatMap(({ text }) => tagsIn(text)),
    ]);
    setOffer(found.options.length > 0 ? { ...found, active: 0 } : null);
    onType(value, selectionStart);
  };
  const accept = (word: string): void => {
    const field = ref.current;
    if (!field || !offer) return;
    field.setRangeText(`${word} `, offer.from, field.selectionStart, 'end');
    typed(field);
    setOffer(null);
  };
  return (
    <>
      <textarea
        ref={ref}
        className="input note-field"
        maxLength={MAX_NOTE_CHARACTERS}
        aria-autocomplete="list"
        aria-activedescendant={offer ? `${id}-${offer.active}` : undefined}
        aria-controls={offer ? id : undefined}
        onChange={({ target }) => typed(target)}
        onBlur={(event) => {
          setOffer(null);
          onBlur?.(event);
        }}
        onKeyDown={(event) => {
          if (!offer) return onKeyDown?.(event);
          const step = { ArrowDown: 1, ArrowUp: offer.options.length - 1 }[event.key];
          if (step !== undefined) setOffer({ ...offer, active: (offer.active + step) % offer.options.length });
          else if (event.key === 'Enter' || event.key === 'Tab') accept(offer.options[offer.active]);
          else if (event.key === 'Escape') setOffer(null);
          else return;
          event.preventDefault();
        }}
        {...rest}
      />
      {offer && (
        <div ref={list} id={id} className="completions" role="listbox" aria-label="Suggestions">
          {offer.options.map((word, i) => (
            <div
              key={word}
              id={`${id}-${i}`}
              className="clip"
              role="option"
              aria-selected={i === offer.active}
              onPointerDown={(event) => {
                event.preventDefault();
                accept(word);
              }}
            >
              {word}
            </div>
          ))}
        </div>
      )}
    </>
  );
}
