import { useMutation } from '@tanstack/react-query';
import { useId, type ReactNode } from 'react';
import { messageOf } from '@/app/client/api';
import { Dialog } from './dialog';
import { Notice } from './feedback';

interface FormDialogProps {
  title: string;
  description: string;
  action: string;
  /** Marks an action that cannot be undone. */
  danger?: boolean;
  disabled?: boolean;
  /** For a form whose caller shows something else once it has succeeded. */
  staysOpen?: boolean;
  width?: number;
  /** `text` gives a named field's value. The dialog closes if this succeeds, and else says why and keeps what was entered. */
  submit(text: (name: string) => string): Promise<unknown>;
  onClose(): void;
  children?: ReactNode;
}

export function FormDialog({
  action,
  danger,
  disabled,
  staysOpen,
  submit,
  children,
  width = 460,
  ...dialog
}: FormDialogProps): ReactNode {
  const id = useId();
  const sending = useMutation({
    mutationFn: (form: FormData) => submit((name) => String(form.get(name) ?? '')),
    onSuccess: () => staysOpen || dialog.onClose(),
  });
  return (
    <Dialog
      {...dialog}
      width={width}
      holdsWork={!!children}
      footer={
        <>
          <button className="button" onClick={dialog.onClose}>
            Cancel
          </button>
          <button
            form={id}
            className={`button primary ${danger ? 'danger' : ''}`}
            disabled={disabled || sending.isPending}
          >
            {action}
          </button>
        </>
      }
    >
      <form
        id={id}
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          // React would pass it on to the form of a dialog beneath this one.
          event.stopPropagation();
          sending.mutate(new FormData(event.currentTarget));
        }}
      >
        {children}
        {sending.error && <Notice kind="error">{messageOf(sending.error)}</Notice>}
      </form>
    </Dialog>
  );
}
