import { MapPin, Users } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useStore } from '@/app/client/use-store';
import { useLocal } from '@/app/model/local';
import { useScene } from '@/app/model/scene';
import { describeSelection, selectedGroup } from '@/app/model/selection';
import { useStudy } from '@/app/model/study';
import { useSavedViews } from '@/app/teamwork/saved-views';
import { IconButton } from '@/app/ui/icon-button';
import { addNote, type Anchor } from '@/collab/notes/notes';
import { Composer } from './composer';
import { mentionsIn } from './markup';

export function NewNote(): ReactNode {
  const { study, session, me, version } = useStudy();
  const scene = useScene();
  const local = useLocal();
  const views = useSavedViews();
  const pinned = useStore(local.noteAnchor);
  const draft = useStore(local.noteDraft);
  const [joint, setJoint] = useState(false);
  const group = selectedGroup(scene);
  const selected: Anchor = {
    label: describeSelection(scene).join(' · ') || scene.stimulus.name,
    ...(group && { group: group.id }),
  };
  const anchor = pinned ?? draft?.anchor ?? selected;
  const clear = (): void => {
    local.noteAnchor.set(null);
    local.noteDraft.set(null);
    setJoint(false);
  };
  const send = (text: string): void => {
    const { focus, ...look } = draft?.view ?? views.take();
    const id = session.annotate((doc) =>
      addNote(doc, {
        author: me,
        text,
        anchor,
        look,
        focus: { ...focus, stimulus: anchor.stimulus ?? focus.stimulus },
        mentions: mentionsIn(text, study.people),
        ...(version && { version: version.id }),
      }),
    );
    if (joint) session.makeJoint(id);
    local.activeThread.set(id);
    clear();
  };
  return (
    <Composer
      label="Write a note"
      placeholder="Write a note. @ mentions, # tags."
      action="Add note"
      initial={draft?.text}
      focusKey={pinned ? JSON.stringify(pinned) : false}
      onType={(text) => local.noteDraft.set(text ? { text, anchor, view: draft?.view ?? views.take() } : null)}
      onSend={send}
      onCancel={pinned ? clear : undefined}
    >
      <span className="anchor row grow" title={`The note will be pinned to: ${anchor.label}`}>
        <MapPin />
        <span className="clip">{anchor.label}</span>
      </span>
      <IconButton
        icon={Users}
        label="Joint note"
        hint="Joint note: colleagues can type in it too"
        aria-pressed={joint}
        onClick={() => setJoint(!joint)}
      />
    </Composer>
  );
}
