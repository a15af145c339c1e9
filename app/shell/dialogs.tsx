import { Suspense, type ReactNode } from 'react';
import { useStore } from '@/app/client/use-store';
import { useLocal, type OpenDialog } from '@/app/model/local';
import { Boundary } from '@/app/ui/boundary';
import { Dialog } from '@/app/ui/dialog';
import { later } from '@/app/ui/later';
import { Palette } from './help/palette';

const PLAIN = {
  // At hand, since people type on at once after its shortcut.
  palette: Palette,
  keys: later(async () => (await import('./help/keys-dialog')).KeysDialog),
  gallery: later(async () => (await import('./board/gallery')).GalleryDialog),
  report: later(async () => (await import('@/app/export/report-dialog')).ReportDialog),
  archive: later(async () => (await import('@/app/export/archive-dialog')).ArchiveDialog),
};
const FigureDialog = later(async () => (await import('@/app/export/figure-dialog')).FigureDialog);
const NumbersDialog = later(async () => (await import('@/app/export/numbers-dialog')).NumbersDialog);

function Opened({ dialog, onClose }: { dialog: OpenDialog; onClose(): void }): ReactNode {
  if (dialog.name === 'figure') return <FigureDialog {...dialog} onClose={onClose} />;
  if (dialog.name === 'numbers') return <NumbersDialog {...dialog} onClose={onClose} />;
  const Plain = PLAIN[dialog.name];
  return <Plain onClose={onClose} />;
}

/** The dialogs that can be opened from several places. They outlive a colleague's change of board. */
export function Dialogs(): ReactNode {
  const local = useLocal();
  const dialog = useStore(local.dialog);
  const close = (): void => local.dialog.set(null);
  const frame = (message: ReactNode): ReactNode => (
    <Dialog title="Something went wrong" description="Nothing in the study was changed." onClose={close}>
      {message}
    </Dialog>
  );
  return (
    dialog && (
      <Boundary key={dialog.name} frame={frame}>
        <Suspense>
          <Opened dialog={dialog} onClose={close} />
        </Suspense>
      </Boundary>
    )
  );
}
