// The states that every view has besides its picture.
import { MapPinOff, Shapes } from 'lucide-react';
import type { ReactNode } from 'react';
import { useAoiActions } from '@/app/model/aoi-actions';
import type { Loading } from '@/app/model/loading';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { useAnalysis } from '@/app/model/use-analysis';
import { useScanpaths } from '@/app/model/use-scanpaths';
import { Empty, Failed, Notice, Progress, Working } from '@/app/ui/feedback';
import type { DwellsResult } from '@/engine/dwells/analysis';
import { dwellsQuery } from '@/engine/dwells/view-models';
import type { Trial } from '@/engine/trials/trials';

/** Draws `children` once there is data, and keeps them while newer data is on its way. */
export function Loaded<T>({
  from,
  label,
  children,
}: {
  from: Loading<T>;
  label: string;
  children(data: T): ReactNode;
}): ReactNode {
  const error = from.working ? null : from.error;
  if (from.data === undefined)
    return error ? <Failed message={error} onRetry={from.retry} /> : <Working label={label} done={from.done} />;
  return (
    <>
      {from.working && (
        <div className="panel-progress">
          <Progress done={from.done} label={label} />
        </div>
      )}
      {error && (
        <Notice kind="error">
          This is out of date. {error}{' '}
          <button className="link" onClick={from.retry}>
            Try again
          </button>
        </Notice>
      )}
      {children(from.data)}
    </>
  );
}

export function NeedsAois({ purpose, children }: { purpose: string; children: ReactNode }): ReactNode {
  const { study } = useStudy();
  const { aois, chartAois, stimulus } = useScene();
  const actions = useAoiActions();
  if (chartAois.length > 0) return children;
  if (aois.some(({ hidden }) => hidden))
    return (
      <Empty
        icon={Shapes}
        title="Every AOI is hidden"
        text={`Show one again in the list on the left, to see ${purpose}.`}
      />
    );
  return (
    <Empty
      icon={Shapes}
      title="This view needs AOIs"
      text={`${study.can.edit ? 'Mark' : 'An editor can mark'} areas of interest on the stimulus, to see ${purpose}.`}
    >
      {study.can.edit && stimulus.hasPositions && (
        <button className="button" onClick={actions.draw}>
          Draw an AOI
        </button>
      )}
      {study.can.edit && (
        <button className="button" onClick={actions.load}>
          Load an AOI file
        </button>
      )}
    </Empty>
  );
}

export function NeedsPositions({ children }: { children: ReactNode }): ReactNode {
  if (useScene().stimulus.hasPositions) return children;
  return (
    <Empty
      icon={MapPinOff}
      title="These fixations have no positions"
      text="Their file gives no x and y on this stimulus, so they cannot be drawn here. Scarf plots and transition graphs work with AOI labels alone."
    />
  );
}

type PathsProps = { children(paths: Trial[]): ReactNode };

export const WithScanpaths = ({ children }: PathsProps): ReactNode => (
  <Loaded from={useScanpaths()} label="Loading the scanpaths…">
    {children}
  </Loaded>
);

export const WithPositions = ({ children }: PathsProps): ReactNode => (
  <NeedsPositions>
    <WithScanpaths>{children}</WithScanpaths>
  </NeedsPositions>
);

type DwellsProps = { children(result: DwellsResult): ReactNode };

const Dwells = ({ children }: DwellsProps): ReactNode => (
  <Loaded from={useAnalysis(dwellsQuery)} label="Finding the dwells…">
    {children}
  </Loaded>
);

export const WithDwells = ({ purpose, children }: DwellsProps & { purpose: string }): ReactNode => (
  <NeedsAois purpose={purpose}>
    <Dwells>{children}</Dwells>
  </NeedsAois>
);
