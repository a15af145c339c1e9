import { strToU8, zipSync } from 'fflate';
import { useState, type ReactNode } from 'react';
import { toggled } from '@/app/model/selection';
import { useStudy } from '@/app/model/study';
import { Select } from '@/app/ui/fields';
import { fileName, saveFile } from '@/app/ui/files';
import { FormDialog } from '@/app/ui/form-dialog';
import { csvLines, spreadsheetCsv } from '@/engine/csv';
import { MAX_LEVELS } from '@/engine/statistics/design';
import { expand, type LongTable } from '@/engine/trials/long-table';
import { codebookOf, pythonScriptOf, rScriptOf } from '@/engine/trials/model-script';

export function ModelDialog({
  table,
  condition,
  onClose,
}: {
  table: LongTable;
  condition: string | null;
  onClose(): void;
}): ReactNode {
  const { study } = useStudy();
  const { trialColumns, trials, columns, rows } = table;
  const aois = [...new Set(rows.map(([, name]) => String(name)))];
  const variables = trialColumns.filter((_, c) => {
    const { size } = new Set(trials.flatMap((cells) => cells[c] ?? []));
    return c >= 3 && size > 1 && size <= MAX_LEVELS;
  });
  const [aoi, setAoi] = useState(aois[0]);
  const [outcome, setOutcome] = useState('dwell_ms');
  const [factors, setFactors] = useState(variables.filter((name) => name === condition));
  const save = async (): Promise<void> => {
    const files = {
      'trials.csv': [...csvLines(expand(table))].join(''),
      'codebook.csv': spreadsheetCsv(codebookOf(table)),
      'model.R': rScriptOf(table, { outcome, aoi, factors }),
      'model.py': pythonScriptOf(table, { outcome, aoi, factors }),
    };
    const zip = zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])), {
      level: 1,
    });
    saveFile(`${fileName(study.name, 'for R')}.zip`, new Blob([zip.slice()]));
  };
  return (
    <FormDialog
      title="Export for a mixed model"
      description="A zip with the long table, a codebook, and scripts for R and Python that fit the model with participants and stimuli as random effects."
      action="Save zip"
      submit={save}
      onClose={onClose}
    >
      <Select
        label="Outcome"
        value={outcome}
        options={columns.slice(2).map((name) => [name, name])}
        onChange={setOutcome}
      />
      <Select label="In the AOI" value={aoi} options={aois.map((name) => [name, name])} onChange={setAoi} />
      <fieldset className="row wrap">
        <legend>{variables.length > 0 ? 'Factors' : 'No variable can be a factor'}</legend>
        {variables.map((name) => (
          <label key={name} className="row">
            <input
              type="checkbox"
              checked={factors.includes(name)}
              onChange={() => setFactors(toggled(factors, [name], true))}
            />
            {name}
          </label>
        ))}
      </fieldset>
    </FormDialog>
  );
}
