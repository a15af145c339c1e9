import { Search } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { ViewProps } from '@/app/charts/view';
import { useScene } from '@/app/model/scene';
import { stepsOf } from '@/app/model/sequence';
import { useStudy } from '@/app/model/study';
import { Select } from '@/app/ui/fields';
import { OTHER } from '@/engine/aoi/aoi';
import { InputError } from '@/engine/input-error';
import { formatNumber } from '@/engine/number-format';
import type { Cohort } from '@/engine/study/cohorts';
import { minShareOf } from '@/engine/tree/forest';
import { parsePattern } from '@/engine/tree/search';
import type { TransitionTreesSettings } from '@/engine/tree/view-model';

const MIN_COUNTS = [1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50, 75, 100, 200, 500, 1000];

export function Toolbar({
  settings,
  set,
  cohorts,
  chosen,
  sizes,
}: Pick<ViewProps<TransitionTreesSettings>, 'settings' | 'set'> & {
  cohorts: Cohort[];
  chosen: Cohort[];
  sizes: number[];
}): ReactNode {
  const { session } = useStudy();
  const { chartAois } = useScene();
  const [text, setText] = useState('');
  const [fault, setFault] = useState<string>();
  const search = (): void => {
    try {
      const pattern = text.trim()
        ? parsePattern(text, [...chartAois.map(({ name }) => name), ...(settings.other ? [OTHER] : [])])
        : null;
      session.setFocus({
        selected: pattern && {
          kind: 'sequence',
          steps: stepsOf(pattern, chartAois),
          span: null,
          viaOther: !settings.other,
        },
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      setFault(error.message);
    }
  };
  const least =
    settings.perScanpath && sizes.length > 1
      ? `${formatNumber(minShareOf(settings.minCount, sizes), 2)}× per scanpath`
      : `${settings.minCount}×`;
  const options = cohorts.map(({ id, name }) => [id, name] as const);
  return (
    <>
      <div className="row-modes row tree-toolbar">
        <label className="row">
          At least
          <input
            type="range"
            aria-label="Least frequency"
            aria-valuetext={least}
            min={0}
            max={MIN_COUNTS.length - 1}
            value={MIN_COUNTS.findLastIndex((least) => least <= settings.minCount)}
            onChange={({ target }) => set('minCount', MIN_COUNTS[target.valueAsNumber])}
          />
          <span className="numeric">{least}</span>
        </label>
        {cohorts.length > 1 && (
          <>
            <Select
              bare
              small
              label="Whose trees"
              value={chosen[0].id}
              options={options}
              onChange={(id) => set('of', id)}
            />
            <Select
              bare
              small
              label="Compare with"
              value={chosen.at(1)?.id ?? ''}
              options={[['', 'Compare with…'], ...options.filter(([id]) => id !== chosen[0].id)]}
              onChange={(id) => {
                set('of', chosen[0].id);
                set('against', id);
              }}
            />
          </>
        )}
        <label className="search grow">
          <Search />
          <input
            aria-label="Find a sequence"
            aria-invalid={fault !== undefined}
            placeholder={`Find a sequence: ${chartAois[0].name} > * > ${chartAois[Math.min(1, chartAois.length - 1)].name}`}
            value={text}
            onChange={({ target }) => {
              setText(target.value);
              setFault(undefined);
            }}
            onKeyDown={({ key }) => key === 'Enter' && search()}
          />
        </label>
      </div>
      {fault && (
        <p className="view-note" role="alert">
          {fault}
        </p>
      )}
    </>
  );
}
