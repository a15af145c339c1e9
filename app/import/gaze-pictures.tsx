import type { ReactNode } from 'react';
import type { DraftPreview } from '@/app/client/importer';
import { formatNumber } from '@/engine/number-format';
import { clamp } from '@/engine/numbers';

type Picture = DraftPreview['pictures'][number];

/** The picture widens for gaze beside the stimulus, by at most this many of its sizes. */
const MAX_MARGIN = 1;

function GazePicture({ participant, stimulus, size, kind, url, fixations }: Picture): ReactNode {
  const [[left, right], [top, bottom]] = [size.width, size.height].map((length, axis) => {
    const values = fixations.map((fixation) => clamp(fixation[axis], -MAX_MARGIN * length, (1 + MAX_MARGIN) * length));
    return [Math.min(0, ...values) - length / 30, Math.max(length, ...values) + length / 30];
  });
  const unit = Math.max(right - left, (bottom - top) * 1.4) / 170;
  const points = fixations.map(([x, y, ms]) => ({
    x: clamp(x, left, right),
    y: clamp(y, top, bottom),
    radius: unit * clamp(Math.sqrt(ms) / 7, 1.2, 7),
    isOff: x < 0 || y < 0 || x > size.width || y > size.height,
  }));
  const off = points.filter(({ isOff }) => isOff).length;
  const sized = `${formatNumber(size.width)} × ${formatNumber(size.height)}`;
  return (
    <figure>
      <svg
        viewBox={`${left} ${top} ${right - left} ${bottom - top}`}
        role="img"
        aria-label={`Gaze of ${participant} on ${stimulus}: ${points.length} fixations, ${off} outside`}
      >
        <rect className={kind} width={size.width} height={size.height} />
        {url && <image href={url} width={size.width} height={size.height} preserveAspectRatio="none" />}
        <polyline points={points.map(({ x, y }) => `${x},${y}`).join(' ')} />
        {points.map(({ x, y, radius, isOff }, i) => (
          <circle key={i} cx={x} cy={y} r={radius} data-off={isOff} />
        ))}
      </svg>
      <figcaption title={`${participant} on ${stimulus}`}>
        <span className="clip">
          {participant} on {stimulus}
        </span>
        <span className="clip muted">
          {{ image: `Image of ${sized}`, screen: `Screen of ${sized}`, extent: `Gaze up to ${sized}` }[kind]}
        </span>
      </figcaption>
    </figure>
  );
}

/** A few trials on their stimuli, so that a wrong origin, scale or unit is seen at once. */
export const GazePictures = ({ pictures }: { pictures: Picture[] }): ReactNode =>
  pictures.length > 0 && (
    <section className="field">
      <div className="row">
        <h3 className="grow">Does the gaze lie where people looked?</h3>
        <small className="muted">Circles are a trial’s first fixations, in orange if outside.</small>
      </div>
      <div className="gaze-pictures">
        {pictures.map((picture, i) => (
          <GazePicture key={i} {...picture} />
        ))}
      </div>
    </section>
  );
