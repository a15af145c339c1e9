import './history.css';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { Bookmark, Copy, Ellipsis, GitCompare, History, Pencil, RotateCcw } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { RowModes } from '@/app/charts/row-modes';
import { api, client } from '@/app/client/api';
import { personOf } from '@/app/model/people';
import { useStudy } from '@/app/model/study';
import { Drawer } from '@/app/teamwork/drawer';
import { Empty } from '@/app/ui/feedback';
import { Field } from '@/app/ui/fields';
import { FormDialog } from '@/app/ui/form-dialog';
import { formatMoment } from '@/app/ui/format';
import { IconButton } from '@/app/ui/icon-button';
import { Avatar } from '@/app/ui/marks';
import { Menu, MenuItem } from '@/app/ui/menu';
import { entriesOf, type VersionHeading } from './entries';
import { VersionDialog, type VersionAction } from './version-dialogs';
import { sentenceOf, titleOf } from './wording';

const PAGE = 200;
const MOST = 10_000;

function VersionRow({ version }: { version: VersionHeading }): ReactNode {
  const { study, me, version: open } = useStudy();
  const [action, setAction] = useState<VersionAction>();
  const { edit, take } = open?.rights ?? study.can;
  const { id, name, authorId, createdAt } = version;
  return (
    <li className="version-row row" data-named={name !== null} aria-current={open?.id === id}>
      {name === null ? <History /> : <Bookmark />}
      <a className="grow" href={`/studies/${study.id}/versions/${id}#history`} title="Open this version, read-only">
        <strong>{name ?? 'Automatic version'}</strong>
        <span className="muted">
          {name !== null && `${personOf(study, authorId).name}, `}
          {formatMoment(Date.parse(createdAt))}
        </span>
      </a>
      <Menu trigger={<IconButton icon={Ellipsis} label={`Actions for ${titleOf(version)}`} hint="More" />}>
        <MenuItem icon={GitCompare} onSelect={() => setAction('compare')}>
          Compare with now
        </MenuItem>
        <MenuItem icon={RotateCcw} disabled={!edit} onSelect={() => setAction('restore')}>
          Restore
        </MenuItem>
        <MenuItem icon={Copy} disabled={!take || !me.canCreateStudies} onSelect={() => setAction('copy')}>
          Copy into a new study
        </MenuItem>
        <MenuItem icon={Pencil} disabled={!edit} onSelect={() => setAction('name')}>
          {name === null ? 'Name and keep' : 'Rename'}
        </MenuItem>
      </Menu>
      {action && <VersionDialog action={action} version={version} onClose={() => setAction(undefined)} />}
    </li>
  );
}

export function HistoryDrawer(): ReactNode {
  const { study, session } = useStudy();
  const [limit, setLimit] = useState(PAGE);
  const [mode, setMode] = useState<'all' | 'versions'>('all');
  const [saving, setSaving] = useState(false);
  const { data, error } = useQuery(
    api.history.list.queryOptions({ studyId: study.id, limit }, { placeholderData: keepPreviousData }),
  );
  const complete = mode === 'versions' || !data || data.deeds.length < limit;
  const entries = data && entriesOf(mode === 'all' ? data : { ...data, deeds: [] }, complete);
  return (
    <Drawer
      title="History"
      error={error}
      actions={
        study.can.edit && (
          <button className="button small" onClick={() => setSaving(true)}>
            Save a version
          </button>
        )
      }
    >
      <RowModes
        label="Show"
        modes={[
          ['all', 'Everything'],
          ['versions', 'Versions'],
        ]}
        value={mode}
        onChange={setMode}
      />
      {entries?.length === 0 && (
        <Empty
          icon={History}
          title="Nothing here yet"
          text="Changes are listed as they happen. While people edit, a version is saved every quarter of an hour."
        />
      )}
      <ol className="drawer-list">
        {entries?.map((entry) => {
          if ('version' in entry) return <VersionRow key={entry.version.id} version={entry.version} />;
          const author = personOf(study, entry.authorId);
          return (
            <li key={entry.deeds.at(-1)?.id} className="note run">
              <Avatar person={author} />
              <div className="row">
                <strong className="clip">{author.name}</strong>
                <time className="muted">{formatMoment(entry.time)}</time>
              </div>
              <ul className="deeds">
                {entry.deeds.map((line) => (
                  <li key={line.id} title={formatMoment(Date.parse(line.createdAt))}>
                    {sentenceOf(line)}
                  </li>
                ))}
              </ul>
            </li>
          );
        })}
        {!complete && limit < MOST && (
          <li className="run">
            <button className="link" onClick={() => setLimit(Math.min(MOST, limit * 3))}>
              Show earlier changes
            </button>
          </li>
        )}
      </ol>
      {saving && (
        <FormDialog
          title="Save a version"
          description="It keeps the recordings, AOIs, groups, boards and settings as they are now, and opens on your board and stimulus."
          action="Save version"
          submit={async (text) => {
            session.view.markPlace();
            await session.settled();
            await client.history.save.mutate({ studyId: study.id, name: text('name') });
          }}
          onClose={() => setSaving(false)}
        >
          <Field label="Version name" name="name" maxLength={80} required autoFocus />
        </FormDialog>
      )}
    </Drawer>
  );
}
