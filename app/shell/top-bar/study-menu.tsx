import { useMutation } from '@tanstack/react-query';
import { ChevronDown, FilePlus2, Files, FileText, Package, Pencil, Tags } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { toast } from 'sonner';
import { api, messageOf } from '@/app/client/api';
import { DeleteStudyDialog, EndOfLifeItems } from '@/app/home/study-actions';
import { ImportDialog } from '@/app/import/import-dialog';
import { useLocal } from '@/app/model/local';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { RenameField } from '@/app/ui/fields';
import { Menu, MenuItem, MenuLabel } from '@/app/ui/menu';
import { sum } from '@/engine/numbers';
import { count } from '@/engine/words';
import { ImportsDialog } from './imports-dialog';
import { NamesDialog } from '@/app/import/names-dialog';

export function StudyMenu(): ReactNode {
  const { study, evaluationId } = useStudy();
  const { participants } = useScene();
  const local = useLocal();
  const [doing, setDoing] = useState<'renaming' | 'importing' | 'listing' | 'naming' | 'deleting'>();
  const rename = useMutation(
    api.studies.rename.mutationOptions({ onError: (error) => void toast.error(messageOf(error)) }),
  );
  const stop = (): void => setDoing(undefined);
  if (doing === 'renaming') {
    return (
      <RenameField
        label="Study name"
        name={study.name}
        onDone={(name) => {
          if (name) rename.mutate({ studyId: study.id, name });
          stop();
        }}
      />
    );
  }
  return (
    <h1>
      <Menu
        align="start"
        trigger={
          <button className="button quiet" title={study.name}>
            <span className="clip">{study.name}</span>
            <ChevronDown />
          </button>
        }
      >
        <MenuLabel>
          {count(participants.length, 'participant')} · {count(study.stimuli.length, 'stimulus', 'stimuli')} ·{' '}
          {count(sum(study.stimuli.map((s) => s.fixations)), 'fixation')}
        </MenuLabel>
        <MenuItem icon={FilePlus2} disabled={!study.can.edit} onSelect={() => setDoing('importing')}>
          Add files
        </MenuItem>
        <MenuItem icon={Files} disabled={!!evaluationId} onSelect={() => setDoing('listing')}>
          Imports and original files
        </MenuItem>
        <MenuItem icon={Tags} disabled={!study.can.edit} onSelect={() => setDoing('naming')}>
          Rename or merge participants and stimuli
        </MenuItem>
        <MenuItem icon={FileText} disabled={!!evaluationId} onSelect={() => local.dialog.set({ name: 'report' })}>
          Export a report
        </MenuItem>
        <MenuItem icon={Package} disabled={!study.can.take} onSelect={() => local.dialog.set({ name: 'archive' })}>
          Export the study as one file
        </MenuItem>
        <MenuItem icon={Pencil} disabled={!study.can.manage} onSelect={() => setDoing('renaming')}>
          Rename study
        </MenuItem>
        {study.can.manage && <EndOfLifeItems study={study} onDelete={() => setDoing('deleting')} />}
      </Menu>
      {doing === 'deleting' && <DeleteStudyDialog study={study} onClose={stop} />}
      {doing === 'naming' && <NamesDialog onClose={stop} />}
      {doing === 'listing' && <ImportsDialog onClose={stop} />}
      {doing === 'importing' && <ImportDialog studyId={study.id} files={[]} onClose={stop} onDone={stop} />}
    </h1>
  );
}
