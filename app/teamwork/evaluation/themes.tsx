import { X } from 'lucide-react';
import { useId, type ReactNode } from 'react';
import { client } from '@/app/client/api';
import { useAction } from '@/app/client/use-action';
import { useStudy } from '@/app/model/study';
import { count } from '@/engine/words';
import { findingsOf, themesOf, type Evaluation, type ExpertResult } from './tables';

/** A finding's themes, and the field that adds one. */
export function Tags({ evaluation, finding }: { evaluation: Evaluation; finding: string }): ReactNode {
  const { comment } = useStudy().study.can;
  const list = useId();
  const { studyId, id, themes } = evaluation;
  const tag = useAction((change: { theme: string; on: boolean }) =>
    client.evaluations.tag.mutate({ studyId, evaluationId: id, finding, ...change }),
  );
  return (
    <>
      {themesOf(evaluation, finding).map((theme) => (
        <span key={theme} className="badge accent theme">
          {theme}
          {comment && (
            <button aria-label={`Take it out of ${theme}`} onClick={() => tag.mutate({ theme, on: false })}>
              <X />
            </button>
          )}
        </span>
      ))}
      {comment && (
        <>
          <input
            className="input small theme-field"
            aria-label="Add to a theme"
            placeholder="Add to a theme"
            list={list}
            maxLength={80}
            onKeyDown={({ key, currentTarget: field }) => {
              if (key === 'Enter' && field.value.trim())
                tag.mutate({ theme: field.value, on: true }, { onSuccess: () => (field.value = '') });
            }}
          />
          <datalist id={list}>
            {themes.map(({ name }) => (
              <option key={name} value={name} />
            ))}
          </datalist>
        </>
      )}
    </>
  );
}

export function Themes({ evaluation, results }: { evaluation: Evaluation; results: ExpertResult[] }): ReactNode {
  const all = findingsOf(results);
  const themes = evaluation.themes
    .map(({ name, findings }) => ({ name, findings: all.filter(({ key }) => findings.includes(key)) }))
    .filter(({ findings }) => findings.length > 0);
  if (themes.length === 0) return null;
  return (
    <section className="task-results" aria-label="Themes">
      <h3>Themes</h3>
      {themes.map(({ name, findings }) => (
        <details key={name}>
          <summary>
            <strong>{name}</strong>{' '}
            <span className="muted">
              {count(findings.length, 'finding')} by{' '}
              {count(new Set(findings.map(({ expert }) => expert)).size, 'expert')}
            </span>
          </summary>
          {findings.map((finding) => (
            <p key={finding.key} className="prose">
              <strong>{finding.name}:</strong> {finding.text}
            </p>
          ))}
        </details>
      ))}
    </section>
  );
}
