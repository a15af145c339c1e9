import { useState, type ReactNode } from 'react';
import { useLocal } from '@/app/model/local';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { Dialog } from '@/app/ui/dialog';
import { matchesSearch, SearchField } from '@/app/ui/fields';
import { views } from '@/app/views/registry';
import { addPanel } from '@/collab/study/boards';

/** Every view, with a picture of it on the demo. A click adds it to the open board. */
export function Gallery({ search = '', onAdded }: { search?: string; onAdded?(): void }): ReactNode {
  const { session } = useStudy();
  const { board } = useScene();
  const local = useLocal();
  const found = views.filter(({ title, summary }) => matchesSearch(`${title} ${summary}`, search));
  const add = (view: string): void => {
    if (board) local.showPanel(session.edit((doc) => addPanel(doc, board.id, view)));
    onAdded?.();
  };
  return (
    <div className="view-gallery">
      {found.map(({ id, title, summary, preview, icon: Icon }) => (
        <button key={id} aria-label={title} aria-description={summary} onClick={() => add(id)}>
          <img src={preview.href} alt="" loading="lazy" />
          <strong className="row">
            <Icon />
            {title}
          </strong>
          <span className="muted">{summary}</span>
        </button>
      ))}
      {found.length === 0 && <p className="muted">No view has this in its name or description.</p>}
    </div>
  );
}

export function GalleryDialog({ onClose }: { onClose(): void }): ReactNode {
  const [search, setSearch] = useState('');
  return (
    <Dialog
      title={`Add a view to ${useScene().board?.name}`}
      description="The pictures show the demo’s simulated data."
      width={1040}
      onClose={onClose}
    >
      <SearchField label="Search views" value={search} onChange={setSearch} />
      <Gallery search={search} onAdded={onClose} />
    </Dialog>
  );
}
