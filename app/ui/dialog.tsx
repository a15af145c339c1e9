import { X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import type { ReactNode } from 'react';

interface DialogProps {
  title: string;
  description: string;
  width?: number;
  footer?: ReactNode;
  /** Keeps a stray click beside the dialog from closing it. */
  holdsWork?: boolean;
  onClose(): void;
  children: ReactNode;
}

export function Dialog({
  title,
  description,
  width = 520,
  footer,
  holdsWork,
  onClose,
  children,
}: DialogProps): ReactNode {
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="overlay">
          <Radix.Content
            className="floating dialog"
            style={{ width: `min(${width}px, 100%)` }}
            onInteractOutside={(event) => holdsWork && event.preventDefault()}
          >
            <header>
              <div className="grow">
                <Radix.Title>{title}</Radix.Title>
                <Radix.Description className="muted">{description}</Radix.Description>
              </div>
              <Radix.Close className="icon-button" aria-label="Close">
                <X />
              </Radix.Close>
            </header>
            <div className="dialog-body stack">{children}</div>
            {footer && <footer className="row">{footer}</footer>}
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}
