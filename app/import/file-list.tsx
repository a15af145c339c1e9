import { File as FileIcon, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatBytes } from '@/app/ui/format';
import { sum } from '@/engine/numbers';
import { count } from '@/engine/words';
import { DropZone } from './drop-zone';

/** A file that is added again replaces its namesake. */
const withFiles = (files: readonly File[], added: readonly File[]): File[] => [
  ...files.filter((file) => !added.some((other) => other.name === file.name)),
  ...added,
];

export const FileList = ({ files, onChange }: { files: File[]; onChange(files: File[]): void }): ReactNode => (
  <section className="field">
    <h3>
      {count(files.length, 'file')} <span className="muted">{formatBytes(sum(files.map((file) => file.size)))}</span>
    </h3>
    <ul className="import-files" aria-label="Files">
      {files.map((file, i) => (
        <li key={i} className="row">
          <FileIcon />
          <span className="grow clip" title={file.name}>
            {file.name}
          </span>
          <button
            className="icon-button"
            aria-label={`Remove ${file.name}`}
            onClick={() => onChange(files.filter((other) => other !== file))}
          >
            <X />
          </button>
        </li>
      ))}
    </ul>
    <DropZone onFiles={(added) => onChange(withFiles(files, added))} />
  </section>
);
