import { ImageOff } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Media } from '@/engine/study/catalog';

/** A small picture of a stimulus. The server decodes no video, so the browser shows one's first frame itself. */
export function Cover({ media, className }: { media: Media | null; className: string }): ReactNode {
  if (media?.thumbnailUrl) return <img className={className} src={media.thumbnailUrl} alt="" loading="lazy" />;
  if (media) return <video className={className} src={media.url} preload="metadata" muted aria-hidden />;
  return (
    <span className={className}>
      <ImageOff />
    </span>
  );
}
