// One participant's scanpath, transition graph and dwells, with no sign of any group.
import { useMemo, useState, type ReactNode } from 'react';
import { TIME_RAMP } from '@/app/charts/colors';
import { dwellTip } from '@/app/charts/dwell-blocks';
import { Ramp } from '@/app/charts/legends';
import { Scanpath } from '@/app/charts/stimulus/scanpath';
import { layoutGraph } from '@/app/charts/transition-graph/geometry';
import { Graph } from '@/app/charts/transition-graph/graph';
import { useStore } from '@/app/client/use-store';
import { OTHER_AOI } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { useTrials } from '@/app/model/use-scanpaths';
import { Failed, Notice, Working } from '@/app/ui/feedback';
import { Select } from '@/app/ui/fields';
import { Swatch } from '@/app/ui/marks';
import { withTip } from '@/app/ui/tip';
import type { Unit } from '@/engine/agreement/units';
import { reportedAois } from '@/engine/aoi/aoi';
import { resolveAois, withoutHidden, type ResolvedAoi } from '@/engine/aoi/resolve';
import { dwellsOf } from '@/engine/dwells/dwells';
import { formatSeconds } from '@/engine/number-format';
import { endMs, type TimeWindow } from '@/engine/recording/scanpath';
import { shotsBetween } from '@/engine/shots/shots';
import type { Stimulus } from '@/engine/study/catalog';
import { graphOf } from '@/engine/transitions/graph';
import { count } from '@/engine/words';
import { ScanpathByShot } from './by-shot';
import { isScanpath } from '@/engine/study/scope';
import type { Trial } from '@/engine/trials/trials';

const NO_HIGHLIGHT = { aois: [], transitions: [] };
/** More pictures than this are too small to judge. */
const MAX_SHOTS = 9;

function useAois(stimulus: Stimulus): ResolvedAoi[] {
  const stored = useStore(useStudy().session.aois);
  return useMemo(() => withoutHidden(resolveAois(stored, stimulus.name)), [stored, stimulus.name]);
}

/** The shots of a video that has cuts, if they are few enough to set side by side. */
function useShots({ name, media, endMs: lastMs }: Stimulus): TimeWindow[] | null {
  const cuts = useStore(useStudy().session.cuts).flatMap(({ stimulus, ms }) => (stimulus === name ? [ms] : []));
  const shots = media?.video ? shotsBetween(cuts, [0, Math.max(lastMs, media.video.durationMs)]) : [];
  return shots.length > 1 && shots.length <= MAX_SHOTS ? shots : null;
}

/** A coder must see something of everyone in the round, so if none of a participant's trials counts, all are shown. */
function viewingsOf(trials: readonly Trial[], { participant, trial }: Unit): Trial[] {
  const own = trials.filter((each) => each.participant === participant && each.id === (trial?.trial ?? each.id));
  return own.some(isScanpath) ? own.filter(isScanpath) : own;
}

/** The scanpath alone, for setting beside another. */
export function Example({ unit, stimulus }: { unit: Unit; stimulus: Stimulus }): ReactNode {
  const path = viewingsOf(useTrials(stimulus).data ?? [], unit).at(0);
  return <div className="example">{path && <Scanpath path={path} stimulus={stimulus} aois={[]} />}</div>;
}

function Viewing({ unit, stimulus, children }: { unit: Unit; stimulus: Stimulus; children: ReactNode }): ReactNode {
  const { data, error, retry } = useTrials(stimulus);
  const aois = useAois(stimulus);
  const shots = useShots(stimulus);
  const [key, setKey] = useState('');
  if (!data) return error ? <Failed message={error} onRetry={retry} /> : <Working label="Loading the scanpaths…" />;
  const own = viewingsOf(data, unit);
  if (own.length === 0) return <Notice kind="warning">This trial is no longer in the study.</Notice>;
  const path = own.find((each) => each.key === key) ?? own[0];
  const dwells = dwellsOf(path, aois, null);
  const keys = [...reportedAois(aois), OTHER_AOI];
  const lastMs = endMs(path);
  const graph = graphOf(dwells);
  return (
    <>
      <header className="row">
        <h2 className="clip">{unit.name}</h2>
        <span className="grow muted clip">
          {count(path.x.length, 'fixation')} in {formatSeconds(lastMs, 1)}
        </span>
        {own.length > 1 && (
          <Select
            bare
            small
            label="Viewing"
            value={path.key}
            options={own.map((each, i) => [each.key, `Viewing ${i + 1}`])}
            onChange={setKey}
          />
        )}
        {children}
      </header>
      {stimulus.hasPositions && stimulus.media?.video && !shots && (
        <p className="view-note">
          All gaze is drawn on the video’s first frame. Cut it into 2 to {MAX_SHOTS} shots, on the timeline, to see each
          on a frame of its own.
        </p>
      )}
      <div className="portrait-pictures">
        {stimulus.hasPositions &&
          (shots ? (
            <ScanpathByShot path={path} stimulus={stimulus} aois={aois} shots={shots} />
          ) : (
            <Scanpath path={path} stimulus={stimulus} aois={aois} />
          ))}
        <div className="portrait-graph">
          {aois.length > 0 ? (
            <>
              <Graph
                name={path.key}
                layout={layoutGraph(graph, keys, false, Math.max(1, ...graph.edges.map((edge) => edge.count)))}
                highlight={NO_HIGHLIGHT}
              />
              <ul>
                {keys.map(({ id, name, color }) => (
                  <li key={id} className="row">
                    <Swatch color={color} />
                    <span className="clip">{name}</span>
                  </li>
                ))}
              </ul>
            </>
          ) : (
            <p className="muted">This stimulus has no AOIs, so there is no transition graph.</p>
          )}
        </div>
      </div>
      {aois.length > 0 && (
        <svg className="portrait-dwells" role="img" aria-label={`Dwells of ${path.key}`}>
          {dwells.map((dwell, i) => {
            const aoi = keys.find(({ name }) => name === dwell.aoi) ?? OTHER_AOI;
            return (
              <rect
                key={i}
                x={`${(100 * dwell.startMs) / lastMs}%`}
                width={`${(100 * (dwell.endMs - dwell.startMs)) / lastMs}%`}
                height="100%"
                rx={2}
                fill={aoi.color}
                {...withTip(() => dwellTip(path.key, dwell, aoi))}
              />
            );
          })}
        </svg>
      )}
      <div className="legend">
        <span>
          Time: <Ramp colors={TIME_RAMP} from="0 s" to={formatSeconds(lastMs, 1)} />
        </span>
        <span>Circle area: fixation duration</span>
        {aois.length > 0 && <span>Arcs: from a black dot to a white one · Bar: AOIs over time</span>}
      </div>
    </>
  );
}

/** Shows a trial, or a participant: on the wanted stimulus if they saw it, and else on the first that they did. */
export function Portrait({
  unit,
  wanted,
  onStimulus,
}: {
  unit: Unit;
  wanted: string;
  onStimulus(name: string): void;
}): ReactNode {
  const { participant, trial } = unit;
  const seen = useStudy().study.stimuli.filter(
    ({ name, participants }) => participants.includes(participant) && name === (trial?.stimulus ?? name),
  );
  const stimulus = seen.find(({ name }) => name === wanted) ?? seen.at(0);
  return (
    <section className="portrait" aria-label="Participant">
      {stimulus ? (
        <Viewing unit={unit} stimulus={stimulus}>
          {!trial && (
            <Select
              bare
              small
              label="Stimulus"
              value={stimulus.name}
              options={seen.map(({ name }) => [name, name])}
              onChange={onStimulus}
            />
          )}
        </Viewing>
      ) : (
        <Notice kind="warning">The recordings of {participant} are no longer in the study.</Notice>
      )}
    </section>
  );
}
