import type { ReactNode } from 'react';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { NumberField } from '@/app/ui/fields';
import { placeImages } from '@/collab/study/experiment';
import { centredOn, UNMOVED, type Placement } from '@/engine/aoi/placement';

/** Where the image was on the screen. The gaze moves as the numbers change. */
export function PlacementBar({ onDone }: { onDone(): void }): ReactNode {
  const { session } = useStudy();
  const { stimulus, stimuli, plan } = useScene();
  const { name, size, screen } = stimulus;
  const placed = plan.placements.find((each) => each.stimulus === name);
  const { left, top, scale } = placed ?? UNMOVED;
  const alike = stimuli.filter(
    (each) => each.media && each.size.width === size.width && each.size.height === size.height,
  );
  const place = (placement: Placement | null, names = [name], gesture?: string): void =>
    session.edit((doc) => placeImages(doc, names, placement), gesture);
  const change = (part: Partial<Placement>): void => place({ left, top, scale, ...part }, [name], `placement/${name}`);
  return (
    <div className="placement row" role="group" aria-label="Where the image was on the screen">
      <NumberField label="Left (px)" value={left} onChange={(value) => change({ left: value })} />
      <NumberField label="Top (px)" value={top} onChange={(value) => change({ top: value })} />
      <NumberField
        label="Size (%)"
        min={1}
        value={Number((scale * 100).toFixed(2))}
        onChange={(value) => change({ scale: value / 100 })}
      />
      {screen && (
        <>
          <button className="button small" onClick={() => place(centredOn(screen, size, false))}>
            Centred
          </button>
          <button className="button small" onClick={() => place(centredOn(screen, size, true))}>
            Fitted to the screen
          </button>
        </>
      )}
      {alike.length > 1 && (
        <button
          className="button small"
          onClick={() =>
            place(
              placed ?? null,
              alike.map((each) => each.name),
            )
          }
        >
          Use for all {alike.length} of this size
        </button>
      )}
      <button className="button small" disabled={!placed} onClick={() => place(null)}>
        Reset
      </button>
      <button className="button small primary" onClick={onDone}>
        Done
      </button>
    </div>
  );
}
