import './strategies.css';
import { ArrowDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { ModeButtons } from '@/app/charts/row-modes';
import { Loaded } from '@/app/charts/states';
import type { ViewProps } from '@/app/charts/view';
import { useLocal } from '@/app/model/local';
import { useResults } from '@/app/model/results';
import { useScene } from '@/app/model/scene';
import type { AnalysisState } from '@/app/model/use-result';
import { Select } from '@/app/ui/fields';
import { headlineOf, reasonOf } from '@/engine/clustering/proposal';
import { clustersModel } from '@/engine/metrics/view-models';
import { standingsOf } from '@/engine/strategies/agreement';
import type { StrategiesResult } from '@/engine/strategies/analysis';
import { METHODS, type Method } from '@/engine/strategies/distances';
import {
  describesGrouping,
  METHOD_NAMES,
  METHOD_WORDS,
  strategiesResults,
  type StrategiesSettings,
} from '@/engine/strategies/view-model';
import { isAnalysed } from '@/engine/study/participants';
import { count, listSome } from '@/engine/words';
import { Actions } from './actions';
import { Cards } from './cards';
import { People } from './people';
import { useBlind } from './use-blind';
import { useStrategies, type Strategies } from './use-strategies';

type Props = ViewProps<StrategiesSettings> & Strategies;

function answerOf({ fresh, error, working }: AnalysisState<StrategiesResult>, everyone: number): string {
  if (!fresh) return error && !working ? 'no result' : '…';
  const { people, evidence } = fresh;
  if (evidence.lack === 'few') return 'too few';
  return `${evidence.lack ? 'no groups' : headlineOf(evidence)}${people.length < everyone ? ` among ${people.length}` : ''}`;
}

function Methods({ by, methods, states, set }: Props): ReactNode {
  const everyone = useScene().participants.filter(isAnalysed).length;
  return METHODS.map((method) => {
    const isPossible = methods.includes(method);
    return (
      <button
        key={method}
        className="button quiet small"
        aria-pressed={method === by}
        disabled={!isPossible}
        title={(isPossible && states[method].error) || `Compare people by ${METHOD_WORDS[method]}`}
        onClick={() => set('by', method)}
      >
        {METHOD_NAMES[method]}
        <span className="method-answer">
          {isPossible ? answerOf(states[method], everyone) : `needs ${method === 'flow' ? 'positions' : 'AOIs'}`}
        </span>
      </button>
    );
  });
}

function Answer({ lead, ...props }: Props & { lead: StrategiesResult }): ReactNode {
  const { by, methods, states, settings, set } = props;
  const scene = useScene();
  const local = useLocal();
  const { people, stimuli, evidence, warnings } = lead;
  const all = new Map<Method, StrategiesResult>();
  for (const method of methods) {
    const result = method === by ? lead : states[method].fresh;
    if (result) all.set(method, result);
  }
  useResults(strategiesResults(by, lead, all));
  const standings = standingsOf(by, all);
  const blind = useBlind(lead.cards.map(({ name }) => name));
  const isBusy = methods.some((method) => states[method].working);
  const ofGrouping = describesGrouping(settings, scene);
  const instruments = scene.board?.panels.find(({ view }) => view === clustersModel.id);
  const outliers = evidence.outliers.map((p) => people[p]);
  return (
    <>
      <header className="strategies-answer row" aria-busy={isBusy}>
        <div className="grow" role="status" aria-label="Evidence">
          <h3>
            {headlineOf(evidence)}
            {outliers.length > 0 && `, and ${count(outliers.length, 'outlier')}`}
          </h3>
          <p className="muted">
            {count(people.length, 'participant')}, by {METHOD_WORDS[by]}, on{' '}
            {stimuli.length > 1 ? count(stimuli.length, 'stimulus', 'stimuli') : stimuli[0]}. {reasonOf(evidence)}
            {outliers.length > 0 && ` Set aside: ${listSome(outliers)}.`}
          </p>
        </div>
        {!ofGrouping && <Actions by={by} lead={lead} standings={standings} disabled={isBusy} />}
      </header>
      {blind.length > 0 && (
        <p className="view-note">
          Until your coding round is revealed, you do not see where the methods put {listSome(blind)}.
        </p>
      )}
      {warnings.map((warning) => (
        <p key={warning} className="view-note">
          {warning}
        </p>
      ))}
      {settings.shows === 'people' ? (
        <People
          by={by}
          methods={[...all.keys()]}
          standings={standings.filter(({ participant }) => !blind.includes(participant))}
        />
      ) : (
        <Cards blind={blind} lead={lead} standings={standings} ofGrouping={ofGrouping} />
      )}
      <footer className="legend">
        <span>
          {settings.shows === 'people'
            ? `Each method’s groups are matched to those found by ${METHOD_NAMES[by].toLowerCase()}.`
            : `${ofGrouping ? `The groups of “${scene.grouping.name}”. ` : ''}Pictures are of ${scene.stimulus.name}.${lead.cards.length > 1 ? ' The sentences describe, and test nothing.' : ''}`}
        </span>
        {scene.groups.length > 1 && settings.shows === 'cards' && (
          <button className="link screen-only" onClick={() => set('cards', ofGrouping ? 'found' : 'grouping')}>
            {ofGrouping ? 'Describe the groups found' : `Describe the groups of “${scene.grouping.name}”`}
          </button>
        )}
        <span className="grow" />
        {instruments && (
          <button className="link screen-only" onClick={() => local.showPanel(instruments.id)}>
            <ArrowDown size={12} />
            Explore by hand: metrics, dendrogram and matrix
          </button>
        )}
      </footer>
    </>
  );
}

export function StrategiesView(view: ViewProps<StrategiesSettings>): ReactNode {
  const { settings, set } = view;
  const props = { ...view, ...useStrategies(settings) };
  return (
    <>
      <div className="row-modes row strategies-bar">
        <span className="row" role="group" aria-label="Method">
          <Methods {...props} />
        </span>
        <span className="grow" />
        <Select
          bare
          small
          label="Compare on"
          value={settings.stimuli}
          options={[
            ['all', 'All stimuli'],
            ['current', 'The open stimulus'],
          ]}
          onChange={(stimuli) => set('stimuli', stimuli)}
        />
        <ModeButtons
          modes={[
            ['cards', 'Cards'],
            ['people', 'People'],
          ]}
          value={settings.shows}
          onChange={(shows) => set('shows', shows)}
        />
      </div>
      <Loaded from={props.states[props.by]} label="Looking for groups…">
        {(lead) => <Answer lead={lead} {...props} />}
      </Loaded>
    </>
  );
}
