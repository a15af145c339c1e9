import type { ReactNode } from 'react';
import { Dialog } from './dialog';
import { CopyField } from './fields';

interface LinkDialogProps {
  title: string;
  description: string;
  url: string;
  onClose(): void;
  children?: ReactNode;
}

/** Shows a secret link, the one time that it can be shown. */
export const LinkDialog = ({ url, children, ...dialog }: LinkDialogProps): ReactNode => (
  <Dialog {...dialog} width={600}>
    <CopyField label="Link" value={url} />
    {children}
  </Dialog>
);
