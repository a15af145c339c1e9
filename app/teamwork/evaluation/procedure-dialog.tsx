import { useState, type ReactNode } from 'react';
import { client } from '@/app/client/api';
import { Select, TextField } from '@/app/ui/fields';
import { FormDialog } from '@/app/ui/form-dialog';
import type { Evaluation } from './tables';

export function ProcedureDialog({ evaluation, onClose }: { evaluation: Evaluation; onClose(): void }): ReactNode {
  const { studyId, id, consent, records } = evaluation;
  const [order, setOrder] = useState(evaluation.order);
  return (
    <FormDialog
      title="Consent, order and recording"
      description="These are fixed once the tasks begin."
      action="Save"
      width={600}
      submit={(text) =>
        client.evaluations.setProcedure.mutate({
          studyId,
          evaluationId: id,
          consent: text('consent'),
          order,
          records: !!text('records'),
        })
      }
      onClose={onClose}
    >
      <TextField
        label="Consent text, to which experts must agree first (optional)"
        name="consent"
        rows={6}
        defaultValue={consent}
        maxLength={10_000}
        autoFocus
      />
      <Select
        label="Order of the tasks"
        value={order}
        options={[
          ['free', 'Free: experts choose, and can go back'],
          ['fixed', 'Fixed: as listed, one after another'],
          ['balanced', 'Counterbalanced: a balanced Latin square, by order of joining'],
        ]}
        onChange={setOrder}
      />
      <label className="row">
        <input type="checkbox" name="records" defaultChecked={records} />
        Ask each expert to record their views and voice, for you alone
      </label>
    </FormDialog>
  );
}
