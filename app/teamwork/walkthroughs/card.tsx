import './walkthroughs.css';
import { Captions, Download, Ellipsis, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { client } from '@/app/client/api';
import { useAction } from '@/app/client/use-action';
import { useStore } from '@/app/client/use-store';
import { useLocal } from '@/app/model/local';
import { personOf } from '@/app/model/people';
import { fetchVoice, type Walkthrough } from '@/app/model/player';
import { useStudy } from '@/app/model/study';
import { chooseFiles, fileName, saveFile } from '@/app/ui/files';
import { FormDialog } from '@/app/ui/form-dialog';
import { formatMoment } from '@/app/ui/format';
import { IconButton } from '@/app/ui/icon-button';
import { Menu, MenuItem } from '@/app/ui/menu';
import { readTranscript } from '@/engine/evaluation/transcript';
import { formatClock } from '@/engine/number-format';
import { Transcript } from './transcript';

interface CardProps {
  walkthrough: Walkthrough;
  /** False during an expert's tasks, whose view it would take over. */
  playable?: boolean;
  children?: ReactNode;
}

export function WalkthroughCard({ walkthrough, playable = true, children }: CardProps): ReactNode {
  const { study, me, version } = useStudy();
  const { player, following } = useLocal();
  const [deleting, setDeleting] = useState(false);
  const { id, studyId, name, authorId, startedAt, durationMs, voiceType, evaluationId, versionId } = walkthrough;
  const target = { studyId, id };
  const opened = useStore(player.opened);
  const isOpen = opened?.id === id;
  const addTranscript = useAction(async () => {
    const [file] = await chooseFiles({ accept: '.vtt,.srt' });
    if (!file) return;
    const transcript = readTranscript(file.name, await file.text());
    await client.walkthroughs.setTranscript.mutate({ ...target, transcript });
    const now = player.opened.get();
    if (now?.id === id) player.opened.set({ ...now, transcript });
    else await player.open(id, 0);
  });
  const exportSteps = useAction(async () =>
    saveFile(`${fileName(name)}.json`, new Blob([JSON.stringify(await client.walkthroughs.open.query(target))])),
  );
  const exportVoice = useAction(async () =>
    saveFile(`${fileName(name)}.${voiceType?.split('/')[1]}`, await fetchVoice(studyId, id)),
  );
  return (
    <li className="drawer-card" aria-label={name}>
      <div className="row">
        <h3 className="grow">{name}</h3>
        <Menu trigger={<IconButton icon={Ellipsis} label={`Actions for ${name}`} hint="More" />}>
          {playable && (study.can.comment || evaluationId) && (
            <MenuItem icon={Captions} onSelect={() => addTranscript.mutate()}>
              Add a transcript (WebVTT or SRT)
            </MenuItem>
          )}
          {voiceType && (
            <MenuItem icon={Download} onSelect={() => exportVoice.mutate()}>
              Export the voice
            </MenuItem>
          )}
          <MenuItem icon={Download} onSelect={() => exportSteps.mutate()}>
            Export the steps as JSON
          </MenuItem>
          {(authorId === me.id || evaluationId || study.role === 'owner') && (
            <MenuItem icon={Trash2} onSelect={() => setDeleting(true)}>
              Delete
            </MenuItem>
          )}
        </Menu>
      </div>
      <p className="muted">
        {personOf(study, authorId).name} · {formatMoment(Date.parse(startedAt))}
        {durationMs > 0 && ` · ${formatClock(durationMs)}`}
        {!walkthrough.ended && ' · not finished'}
        {!voiceType && ' · no voice'}
        {evaluationId && ' · only for the expert and the moderator'}
      </p>
      <div className="row wrap">
        {playable && !isOpen && (
          <button
            className="button small primary"
            onClick={() => {
              following.stop();
              void player.open(id);
            }}
          >
            Play
          </button>
        )}
        {versionId && versionId !== version?.id && (
          <a className="button small" href={`/studies/${studyId}/versions/${versionId}#walkthroughs/${id}`}>
            On the study as it was
          </a>
        )}
        {children}
      </div>
      {isOpen && opened.transcript.length > 0 && <Transcript cues={opened.transcript} />}
      {deleting && (
        <FormDialog
          danger
          title={`Delete “${name}”?`}
          description="Its steps, voice and transcript are deleted for good. Notes on it stay. Earlier backups still hold it."
          action="Delete the walk-through"
          submit={() => client.walkthroughs.delete.mutate(target).then(() => isOpen && player.close())}
          onClose={() => setDeleting(false)}
        />
      )}
    </li>
  );
}
