import type { ReactNode } from 'react';
import { useLocal } from '@/app/model/local';
import type { Walkthrough } from '@/app/model/player';
import { useStudy } from '@/app/model/study';
import { Field } from '@/app/ui/fields';
import { FormDialog } from '@/app/ui/form-dialog';

interface RecordDialogProps {
  /** Who will be able to play it. */
  audience: string;
  answers?: Walkthrough;
  onClose(): void;
}

/** Asks for consent to a recording, and starts it. */
export function RecordDialog({ audience, answers, onClose }: RecordDialogProps): ReactNode {
  const { me, version, evaluationId } = useStudy();
  const { recorder } = useLocal();
  const name = (answers ? `Answer to ${answers.name}` : `Walk-through by ${me.name}`).slice(0, 80);
  return (
    <FormDialog
      title={evaluationId ? 'Record your work' : 'Record a walk-through'}
      description={`It keeps the views that you open here, what you select and where you point. Nothing outside this page is recorded. ${audience} can play it, and you can delete it at any time.`}
      action="Agree and record"
      submit={(text) =>
        recorder.start(
          { name: text('name') || name, evaluationId, replyTo: answers?.id, versionId: version?.id },
          !!text('voice'),
        )
      }
      onClose={onClose}
    >
      {!evaluationId && <Field label="Name" name="name" defaultValue={name} maxLength={80} required autoFocus />}
      <label className="row">
        <input type="checkbox" name="voice" defaultChecked />
        Record my voice too, with the microphone
      </label>
    </FormDialog>
  );
}
