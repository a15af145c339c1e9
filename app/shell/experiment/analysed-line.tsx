// The line above the board that says what is analysed, and opens the ways to change it.
import './experiment.css';
import { Filter, Timer, Variable, type LucideIcon } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { SelectedBy } from '@/app/teamwork/presence/selected-by';
import { Notice } from '@/app/ui/feedback';
import { Select } from '@/app/ui/fields';
import { Popover } from '@/app/ui/popover';
import { formatNumber } from '@/engine/number-format';
import { isComparable } from '@/engine/study/experiment';
import { relatedStimuli } from '@/engine/study/pool';
import { countKept, countRecorded } from '@/engine/study/view-model';
import { CONVENTIONS } from '@/engine/trials/plan';
import { describeRule } from '@/engine/trials/rules';
import { count } from '@/engine/words';
import { Filters } from './filters';
import { Periods } from './periods';
import { Variables } from './variables';

interface PartProps {
  icon: LucideIcon;
  label: string;
  text: string;
  /** Whether it differs from taking everything as it was recorded. */
  isSet: boolean;
  children: ReactNode;
}

const Part = ({ icon: Icon, label, text, isSet, children }: PartProps): ReactNode => (
  <Popover
    label={label}
    className="popover stack experiment-popover"
    align="start"
    trigger={
      <button className="button quiet small" aria-label={`${label}: ${text}`} title={text} data-set={isSet}>
        <Icon />
        <span className="clip">{text}</span>
      </button>
    }
  >
    {children}
  </Popover>
);

export function AnalysedLine(): ReactNode {
  const { session } = useStudy();
  const scene = useScene();
  const {
    experiment,
    plan,
    attributes,
    counts,
    counting,
    wantsPool,
    stimuli,
    stimulus,
    activeAois,
    chartAois,
    aoisOn,
  } = scene;
  const { rules, exclusions, convention } = experiment;
  const filters = [
    ...rules.map(describeRule),
    ...(exclusions.length > 0 ? [`${formatNumber(exclusions.length)} excluded by hand`] : []),
  ];
  const period = experiment.periods.find(({ id }) => id === experiment.period);
  const [kept, total] = [countKept(stimuli, scene, true).trials, countRecorded(stimuli)];
  const withoutFixations = kept - countKept(stimuli, scene, false).trials;
  const comparable = attributes.filter(isComparable);
  const related = useMemo(
    () =>
      relatedStimuli({ stimuli, stimulus, activeAois, chartAois, aoisOn }, chartAois.length > 0 ? 'aois' : 'geometry')
        .length,
    [stimuli, stimulus, activeAois, chartAois, aoisOn],
  );
  const fault = counting.working ? null : (counting.error ?? counts?.fault);

  return (
    <>
      <div className="analysed row" role="group" aria-label="What is analysed">
        <Part icon={Filter} label="Filters" text={filters.join(', ') || 'All trials'} isSet={filters.length > 0}>
          <Filters />
        </Part>
        <Part icon={Timer} label="Period" text={period?.name ?? 'Whole trials'} isSet={!!period}>
          <Periods />
        </Part>
        <Part
          icon={Variable}
          label="Variables, roles and convention"
          text={convention === 'jointgaze' ? 'Variables' : `As in ${CONVENTIONS[convention]}`}
          isSet={convention !== 'jointgaze'}
        >
          <Variables />
        </Part>
        <span className="muted numeric" role="status" aria-busy={counting.working}>
          {kept < total ? `${formatNumber(kept)} of ${count(total, 'trial')}` : count(total, 'trial')}
          {withoutFixations > 0 && (
            <span title="The tables have them, with zeros. The other views and the statistics leave them out.">
              , {formatNumber(withoutFixations)} without fixations
            </span>
          )}
        </span>
        <span className="grow" />
        <SelectedBy />
        {comparable.length > 0 && (
          <Select
            bare
            small
            label="What views compare"
            value={plan.condition ?? ''}
            options={[['', 'Compare groups'], ...comparable.map(({ name }) => [name, `Compare by ${name}`] as const)]}
            onChange={(name) => session.setFocus({ condition: name || null })}
          />
        )}
        {(related > 1 || wantsPool) && (
          <Select
            bare
            small
            label="Stimuli in the views"
            value={wantsPool ? 'pooled' : 'one'}
            options={[
              ['one', 'On this stimulus'],
              [
                'pooled',
                `Across ${count(related, 'stimulus', 'stimuli')} ${chartAois.length > 0 ? 'with these AOIs' : 'of this size'}`,
              ],
            ]}
            onChange={(value) => session.setFocus({ pooled: value === 'pooled' })}
          />
        )}
      </div>
      {fault && <Notice kind="error">{fault}</Notice>}
      {!fault &&
        counts?.warnings.map((warning) => (
          <Notice key={warning} kind="warning">
            {warning}
          </Notice>
        ))}
    </>
  );
}
