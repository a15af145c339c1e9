'use client';

import dynamic from 'next/dynamic';
import { useParams } from 'next/navigation';
import type { ReactNode } from 'react';

// Rendering on the server would load Yjs a second time in the process that relays edits.
const OpenStudy = dynamic(async () => (await import('@/app/shell/open-study')).OpenStudy, { ssr: false });

export default function StudyPage(): ReactNode {
  const { id, version, evaluation } = useParams<{ id: string; version?: string; evaluation?: string }>();
  return (
    <OpenStudy key={[id, version, evaluation].join()} studyId={id} versionId={version} evaluationId={evaluation} />
  );
}
