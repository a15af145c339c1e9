import './group-diagram.css';
import { Route, ShieldCheck } from 'lucide-react';
import { use, useMemo, useState, type ReactNode } from 'react';
import { WithPositions } from '@/app/charts/states';
import { TimeChoice } from '@/app/charts/stimulus/time-choice';
import { useFraming } from '@/app/charts/stimulus/use-framing';
import type { ViewProps } from '@/app/charts/view';
import { useResults } from '@/app/model/results';
import { useScene } from '@/app/model/scene';
import { useAtPlayhead } from '@/app/model/use-at-playhead';
import { Empty, Notice, Progress } from '@/app/ui/feedback';
import { Swatch } from '@/app/ui/marks';
import { PaperContext } from '@/app/ui/paper';
import type { DiagramResult } from '@/engine/group-diagram/analysis';
import { verticesOf } from '@/engine/group-diagram/tracks';
import {
  DISTANCE_NOTES,
  groupDiagramResults,
  sliderStops,
  MAX_PANES,
  leftOutOn,
  planDiagrams,
  type GroupDiagramSettings,
} from '@/engine/group-diagram/view-model';
import { formatNumber } from '@/engine/number-format';
import type { KeyedScanpath } from '@/engine/recording/scanpath';
import { timeInSteps } from '@/engine/shots/time-in-view';
import { count } from '@/engine/words';
import { MAX_WAYS } from './drawing';
import { checkGuarantee, Demanding } from './notes';
import { RoutesPane } from './pane';
import { DeltaSlider } from './slider';
import { useDiagrams } from './use-diagrams';
import { referenceTo, type Choice } from '@/engine/study/references';

const SWITCHES = [
  ['byGroup', 'One for each group'],
  ['links', 'All links'],
  ['raw', 'Raw scanpaths'],
] as const;

function Plot({ paths, settings, set }: ViewProps<GroupDiagramSettings> & { paths: KeyedScanpath[] }): ReactNode {
  const scene = useScene();
  const { stimulus, selection } = scene;
  const time = useAtPlayhead((ms) => timeInSteps(scene, settings.onVideo, ms));
  const timeWindow = time.window;
  const framing = useFraming();
  const onPaper = use(PaperContext);
  const { stops } = sliderStops(stimulus);
  const plan = planDiagrams(paths, settings, scene);
  const { delta, cohorts, wanted, keys, leftOut } = plan;
  const { known, working, done, error, cancelled, cancel, retry } = useDiagrams(
    keys,
    delta,
    stops,
    settings,
    timeWindow,
  );
  const scanpaths = useMemo(() => new Map(paths.map((path) => [path.key, verticesOf(path, null)])), [paths]);
  const owners = useMemo(() => new Map(paths.map(({ key, participant }) => [key, participant])), [paths]);
  const inWindow = useMemo(
    () => new Map(paths.map((path) => [path.key, verticesOf(path, timeWindow)])),
    [paths, timeWindow],
  );

  // Each cohort's last diagram stays on screen while its next is under way.
  const [last, setLast] = useState(new Map<string, DiagramResult>());
  const current = known.map((own) => own.get(delta));
  if (cohorts.some(({ id }, i) => current[i] && current[i] !== last.get(id)))
    setLast(
      new Map(
        cohorts.flatMap(({ id }, i) =>
          [current[i] ?? last.get(id)].flatMap((diagram) => (diagram ? [[id, diagram] as const] : [])),
        ),
      ),
    );
  const ready = current.every((diagram) => diagram !== undefined) ? current : null;
  const setLeftOut = (next: Choice[]): void => set('leftOut', { ...settings.leftOut, [stimulus.name]: next });
  const selected = keys.flat().filter((key) => selection.participants.includes(owners.get(key) ?? ''));
  useResults(ready ? groupDiagramResults(ready, plan, settings, scene, time) : undefined);
  const columns = Math.ceil(Math.sqrt(cohorts.length));

  return (
    <>
      <div className="row-modes row">
        {SWITCHES.map(([name, label]) => (
          <button
            key={name}
            className="button quiet small"
            aria-pressed={settings[name]}
            onClick={() => set(name, !settings[name])}
          >
            {label}
          </button>
        ))}
        <span className="grow" />
        {working && (
          <div className="routes-progress row">
            <Progress done={done} label="Finding the representatives" />
            <button className="button quiet small" onClick={cancel}>
              Cancel
            </button>
          </div>
        )}
        <button
          className="button quiet small"
          disabled={!ready}
          onClick={() => ready && checkGuarantee(ready, inWindow, keys, stimulus.unit)}
        >
          <ShieldCheck />
          Check the guarantee
        </button>
      </div>
      {(error || cancelled) && (
        <Notice kind={error ? 'error' : 'info'}>
          {error ?? `The diagram for δ = ${delta} ${stimulus.unit} was cancelled.`}{' '}
          <button className="link" onClick={retry}>
            Try again
          </button>
        </Notice>
      )}
      {settings.byGroup && scene.groups.length === 0 && !scene.conditions && (
        <p className="view-note">There are no groups yet. Select participants, and press + beside Groups.</p>
      )}
      {wanted > MAX_PANES && (
        <p className="view-note">
          These are the first {MAX_PANES} of {wanted} groups. For another, show only that group, on the left.
        </p>
      )}
      <div
        className="panes routes-panes"
        style={{ gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))` }}
        aria-busy={!ready}
      >
        {cohorts.map(({ id, name, color }, i) => {
          const diagram = current[i] ?? last.get(id);
          if (!diagram) return <div key={id} className="state" />;
          if (diagram.ways.length === 0)
            return (
              <Empty
                key={id}
                icon={Route}
                title={`No fixations of ${name}`}
                text="Widen the time window, or bring back those who were left out."
              />
            );
          const { representatives, drawnPoints, inputPoints } = diagram.size;
          return (
            <RoutesPane
              key={id}
              name={name}
              groupColor={cohorts.length > 1 ? color : undefined}
              diagram={diagram}
              scanpaths={scanpaths}
              inWindow={inWindow}
              owners={owners}
              settings={settings}
              framing={framing}
            >
              <span className="flat-caption row" role="status">
                {settings.byGroup && <Swatch round color={color} />}
                {settings.byGroup && <strong>{name}</strong>}
                <span>
                  {(onPaper || diagram.delta !== delta) && `At δ = ${diagram.delta} ${stimulus.unit}: `}
                  {count(representatives, 'representative')}, {formatNumber(drawnPoints)} of{' '}
                  {count(inputPoints, 'point')}
                  {DISTANCE_NOTES[settings.distance]}
                </span>
              </span>
            </RoutesPane>
          );
        })}
      </div>
      <DeltaSlider
        stops={stops}
        delta={delta}
        unit={stimulus.unit}
        curves={cohorts.map(({ name, color }, i) => ({
          name,
          color: cohorts.length > 1 ? color : 'var(--accent)',
          known: known[i],
        }))}
        onChange={(next) => set('deltas', { ...settings.deltas, [stimulus.unit]: next })}
      />
      <div className="legend routes-legend">
        <span className="muted">
          <span className="clip">
            {selected.length > 0 && selected.length <= MAX_WAYS
              ? 'In colour: the way through the diagram, dashed at its links. The thin line is the scanpath itself.'
              : `${[...last.values()].some(({ routes }) => routes.length > 0) ? 'Strong: main routes. Pale: other stretches.' : 'Lines: stretches of scanpaths.'} Thin or dashed: links. ○ ■: where scanpaths start and end.${settings.colors === 'participant' ? ' Colour: whose scanpath it is.' : ''}`}
          </span>
        </span>
      </div>
      <div className="legend routes-legend">
        <TimeChoice time={time} onChange={(mode) => set('onVideo', mode)} />
        <Demanding
          diagrams={ready ?? []}
          leftOut={leftOut}
          selected={selected.length < keys.flat().length ? selected : []}
          onLeaveOut={(more) =>
            setLeftOut([
              ...leftOutOn(stimulus.name, settings),
              ...paths.filter(({ key }) => more.includes(key)).map(referenceTo),
            ])
          }
          onBringBack={() => setLeftOut([])}
        />
      </div>
    </>
  );
}

export const GroupDiagramView = (view: ViewProps<GroupDiagramSettings>): ReactNode => (
  <WithPositions>{(paths) => <Plot paths={paths} {...view} />}</WithPositions>
);
