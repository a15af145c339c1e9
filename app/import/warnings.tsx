import type { ReactNode } from 'react';
import { Notice } from '@/app/ui/feedback';
import { forPage } from '@/app/ui/wording';
import { DOUBT, kindOfWarning, type WarningKind } from '@/engine/formats/warnings';

const TITLES: Partial<Record<WarningKind, string>> = {
  misread: 'Probably misread',
  'left out': 'Left out',
  assumed: 'Assumed',
};

/** The warnings of some kinds, each kind under its heading. `children` go below those of a misreading. */
export function Warnings({
  warnings,
  kinds,
  children,
}: {
  warnings: readonly string[];
  kinds: readonly WarningKind[];
  children?: ReactNode;
}): ReactNode {
  return kinds.map((kind) => {
    const own = warnings.filter((warning) => kindOfWarning(warning) === kind);
    const list = own.length > 0 && (
      <section key={kind} className="warnings" aria-label={TITLES[kind] ?? 'Other files'} data-kind={kind}>
        {TITLES[kind] && <h3>{TITLES[kind]}</h3>}
        <ul>
          {own.map((warning) => (
            <li key={warning}>{forPage(warning).replace(DOUBT, '')}</li>
          ))}
        </ul>
        {kind === 'misread' && children}
      </section>
    );
    return list && (kind === 'misread' || kind === 'left out') ? (
      <Notice key={kind} kind={kind === 'misread' ? 'error' : 'warning'}>
        {list}
      </Notice>
    ) : (
      list
    );
  });
}
