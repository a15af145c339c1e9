// What labelling and settling have in common.
import type { ReactNode } from 'react';
import { Swatch } from '@/app/ui/marks';
import { reveal } from '@/app/ui/reveal';
import { CATEGORY_KEYS } from './keys';
import { colorOf, nameOf, type Round } from './outcome';

export const CategoryName = ({ round, category }: { round: Round; category: string | null | undefined }): ReactNode =>
  category && (
    <span className="category-name row">
      <Swatch round color={colorOf(round, category) ?? 'transparent'} />
      <span className="clip" title={nameOf(round, category)}>
        {nameOf(round, category)}
      </span>
    </span>
  );

export const QueueRow = ({
  name,
  current,
  onOpen,
  children,
}: {
  name: string;
  current: boolean;
  onOpen(): void;
  children: ReactNode;
}): ReactNode => (
  <li ref={current ? reveal : undefined}>
    <button className="row" aria-current={current} onClick={onOpen}>
      <span className="clip" title={name}>
        {name}
      </span>
      {children}
    </button>
  </li>
);

export function Codebook({
  round,
  chosen,
  onChoose,
  detailOf,
}: {
  round: Round;
  chosen: string | null | undefined;
  onChoose: ((category: string) => void) | undefined;
  detailOf?(category: string): ReactNode;
}): ReactNode {
  return round.categories.map(({ id, name, description }, i) => (
    <button
      key={id}
      className="category"
      aria-label={name}
      aria-pressed={id === chosen}
      disabled={!onChoose}
      onClick={() => onChoose?.(id)}
    >
      <span className="row">
        <CategoryName round={round} category={id} />
        <kbd>{CATEGORY_KEYS[i]}</kbd>
      </span>
      {description && <span className="muted prose">{description}</span>}
      {detailOf?.(id)}
    </button>
  ));
}
