import { Ellipsis, Pencil } from 'lucide-react';
import Link from 'next/link';
import { useState, type ReactNode } from 'react';
import { api, client, queryClient, type Outputs } from '@/app/client/api';
import { Cover } from '@/app/ui/cover';
import { Field } from '@/app/ui/fields';
import { FormDialog } from '@/app/ui/form-dialog';
import { capitalize, formatDate } from '@/app/ui/format';
import { IconButton } from '@/app/ui/icon-button';
import { SimulatedBadge } from '@/app/ui/marks';
import { Menu, MenuItem } from '@/app/ui/menu';
import { count } from '@/engine/words';
import { DeleteStudyDialog, EndOfLifeItems } from './study-actions';

export function StudyCard({ study }: { study: Outputs['studies']['list'][number] }): ReactNode {
  const [doing, setDoing] = useState<'renaming' | 'deleting'>();
  const close = (): void => setDoing(undefined);
  const rename = async (name: string): Promise<void> => {
    await client.studies.rename.mutate({ studyId: study.id, name });
    await queryClient.invalidateQueries(api.studies.pathFilter());
  };
  return (
    <div className="study-card">
      <Link className="card" href={`/studies/${study.id}`} prefetch={false}>
        <Cover className="card-picture" media={study.cover} />
        <span className="card-text">
          <strong className="clip">{study.name}</strong>
          <span className="muted">
            {count(study.participants, 'participant')} · {count(study.stimuli, 'stimulus', 'stimuli')}
          </span>
          <span className="row muted">
            <span className="grow clip">
              {study.isMember && study.role ? capitalize(study.expertOnly ? 'expert' : study.role) : "Someone else's"} ·{' '}
              {formatDate(study.createdAt)}
            </span>
            {study.simulated && <SimulatedBadge />}
          </span>
        </span>
      </Link>
      {study.role === 'owner' && (
        <Menu trigger={<IconButton icon={Ellipsis} label={`Actions for ${study.name}`} hint="More" />}>
          <MenuItem icon={Pencil} onSelect={() => setDoing('renaming')}>
            Rename study
          </MenuItem>
          <EndOfLifeItems study={study} onDelete={() => setDoing('deleting')} />
        </Menu>
      )}
      {doing === 'deleting' && <DeleteStudyDialog study={study} onClose={close} />}
      {doing === 'renaming' && (
        <FormDialog
          title="Rename study"
          description="The name changes for everyone."
          action="Rename"
          submit={(text) => rename(text('name'))}
          onClose={close}
        >
          <Field label="Study name" name="name" defaultValue={study.name} maxLength={80} required autoFocus />
        </FormDialog>
      )}
    </div>
  );
}
