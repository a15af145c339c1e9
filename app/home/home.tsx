'use client';

import './home.css';
import { useQuery } from '@tanstack/react-query';
import { useRouter } from 'next/navigation';
import { useCallback, useState, type ReactNode } from 'react';
import { AccountMenu } from '@/app/account/account-menu';
import { DeadEnd, PageWait } from '@/app/account/gate';
import { NameForm } from '@/app/account/name-form';
import { SignIn, Visit } from '@/app/account/welcome';
import { api, messageOf, type Outputs, type Me } from '@/app/client/api';
import { DropZone } from '@/app/import/drop-zone';
import { ImportDialog } from '@/app/import/import-dialog';
import { Notice } from '@/app/ui/feedback';
import { Logo } from '@/app/ui/marks';
import { isArchiveName } from '@/engine/formats/file-names';
import { DemoCard } from './demo-card';
import { Inbox } from './inbox';
import { OpenArchive } from './open-archive';
import { StudyCard } from './study-card';

const Cards = ({ studies }: { studies: Outputs['studies']['list'] }): ReactNode => (
  <div className="home-cards">
    {studies.map((study) => (
      <StudyCard key={study.id} study={study} />
    ))}
  </div>
);

function Studies({ me }: { me: Me }): ReactNode {
  const router = useRouter();
  const studies = useQuery(api.studies.list.queryOptions());
  const [active, archived] = [false, true].map(
    (state) => studies.data?.filter((study) => study.archived === state) ?? [],
  );
  const [files, setFiles] = useState<File[]>();
  const open = useCallback((studyId: string) => router.push(`/studies/${studyId}`), [router]);
  return (
    <main className="home stack">
      <h1>Studies</h1>
      <Inbox />
      {me.unnamed && (
        <div className="home-name row">
          <span className="grow">
            What should colleagues call you? They see the name on your cursor and your notes.
          </span>
          <NameForm />
        </div>
      )}
      {me.canCreateStudies && (
        <div className="home-starts">
          <DropZone title="New study" onFiles={setFiles} />
          <DemoCard demo="routes" />
          <DemoCard demo="experiment" />
        </div>
      )}
      {studies.error && <Notice kind="error">{messageOf(studies.error)}</Notice>}
      {studies.data?.length === 0 && !me.canCreateStudies && (
        <Notice kind="info">No study is shared with you. Ask a colleague for an invitation link.</Notice>
      )}
      {active.length > 0 && (
        <>
          <h2>Your studies</h2>
          <Cards studies={active} />
        </>
      )}
      {archived.length > 0 && (
        <details>
          <summary>Archived ({archived.length})</summary>
          <Cards studies={archived} />
        </details>
      )}
      {files?.length === 1 && isArchiveName(files[0].name) ? (
        <OpenArchive file={files[0]} onClose={() => setFiles(undefined)} onDone={open} />
      ) : (
        files && <ImportDialog studyId={null} files={files} onClose={() => setFiles(undefined)} onDone={open} />
      )}
    </main>
  );
}

export function Home(): ReactNode {
  const { data, error } = useQuery(api.session.me.queryOptions());
  if (!data)
    return error ? (
      <DeadEnd title="JointGaze did not answer" message={messageOf(error)} />
    ) : (
      <PageWait label="Loading…" />
    );
  if (!data.user) return data.mode === 'team' ? <SignIn /> : <Visit />;
  return (
    <>
      <header className="home-bar row">
        <Logo withName />
        <AccountMenu me={data.user} team={data.mode === 'team'} />
      </header>
      <Studies me={data.user} />
    </>
  );
}
