import { useMutation } from '@tanstack/react-query';
import { Film, ImagePlus, Move, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { toast } from 'sonner';
import { api, messageOf } from '@/app/client/api';
import { Importer } from '@/app/client/importer';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { chooseFiles } from '@/app/ui/files';
import { IconButton } from '@/app/ui/icon-button';
import { Menu, MenuItem, MenuSeparator } from '@/app/ui/menu';
import { formatPercent } from '@/engine/number-format';

async function addMedia(studyId: string, place: { stimulus: string; participant?: string }): Promise<void> {
  const files = await chooseFiles({ accept: place.participant ? 'video/*' : 'image/*,video/*' });
  if (files.length === 0) return;
  const importer = new Importer(studyId);
  const id = toast.loading(`Adding ${files[0].name}…`);
  try {
    const { draft, fault } = await importer.read(
      files,
      { options: {}, place },
      new AbortController().signal,
      ({ step, done }) => toast.loading(`${step} ${files[0].name}: ${formatPercent(done)}`, { id }),
    );
    if (!draft) throw new Error(fault);
    await importer.commit(draft);
    for (const warning of draft.warnings) toast.warning(warning, { duration: 12_000 });
  } finally {
    toast.dismiss(id);
    importer.discard();
  }
}

const onError = (error: unknown): void => void toast.error(messageOf(error), { duration: 12_000 });

export function MediaMenu({ onPlace }: { onPlace(): void }): ReactNode {
  const { study } = useStudy();
  const { stimulus, selection } = useScene();
  const remove = useMutation(api.imports.removeMedia.mutationOptions({ onError }));
  const add = (participant?: string): void =>
    void addMedia(study.id, { stimulus: stimulus.name, participant }).catch(onError);
  const participant = selection.participants.length === 1 ? selection.participants[0] : undefined;
  const hasOwn = stimulus.participantMedia.some((media) => media.participant === participant);
  return (
    <>
      {!stimulus.media && (
        <button className="button small when-roomy" onClick={() => add()}>
          Add image or video
        </button>
      )}
      <Menu trigger={<IconButton icon={ImagePlus} label="Image and videos" />}>
        <MenuItem icon={ImagePlus} onSelect={() => add()}>
          {stimulus.media ? 'Replace the' : 'Add an'} image or video
        </MenuItem>
        <MenuItem icon={Move} disabled={!stimulus.media || stimulus.unit !== 'px'} onSelect={onPlace}>
          Place the image
        </MenuItem>
        <MenuItem
          icon={Trash2}
          disabled={!stimulus.media}
          onSelect={() =>
            confirm(
              `Remove the image or video of ${stimulus.name}? Undo does not bring it back, but History keeps a version with it.`,
            ) && remove.mutate({ studyId: study.id, stimulus: stimulus.name })
          }
        >
          Remove the image or video
        </MenuItem>
        <MenuSeparator />
        <MenuItem icon={Film} disabled={!participant} onSelect={() => add(participant)}>
          {participant
            ? `${hasOwn ? 'Replace the' : 'Add a'} video of ${participant}`
            : 'Select one participant to add their own video'}
        </MenuItem>
        {hasOwn && (
          <MenuItem
            icon={Trash2}
            onSelect={() =>
              confirm(`Remove the video of ${participant}? Undo does not bring it back.`) &&
              remove.mutate({ studyId: study.id, stimulus: stimulus.name, participant })
            }
          >
            Remove the video of {participant}
          </MenuItem>
        )}
      </Menu>
    </>
  );
}
