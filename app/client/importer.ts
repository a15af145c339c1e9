import { z } from 'zod';
import { LIMITS, TOO_MANY_FILES, tooLarge } from '@/engine/formats/limits';
import type { ReadOptions } from '@/engine/formats/options';
import { sum } from '@/engine/numbers';
import { client, UNREACHABLE, type Outputs } from './api';

type Yielded<T> = T extends AsyncIterable<infer Item> ? Item : never;
export type Preview = Exclude<Yielded<Outputs['imports']['read']>, { done: number }>;
export type DraftPreview = NonNullable<Preview['draft']>;
export type Layout = Preview['layouts'][number];

export interface ImportProgress {
  step: 'Uploading' | 'Reading';
  done: number;
}

/** `fetch` reports no upload progress. */
export function upload(
  file: File,
  studyId: string | null,
  signal: AbortSignal,
  onSent: (bytes: number) => void,
): Promise<string> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open(
      'POST',
      `/api/uploads?${new URLSearchParams({ name: file.name, ...(studyId && { study: studyId }) })}`,
    );
    request.upload.onprogress = ({ loaded }) => onSent(loaded);
    request.onload = () =>
      request.status === 200
        ? resolve(z.object({ id: z.string() }).parse(JSON.parse(request.responseText)).id)
        : reject(new Error(request.responseText));
    request.onerror = request.onabort = () => reject(new Error(UNREACHABLE));
    signal.addEventListener('abort', () => request.abort());
    request.send(file);
  });
}

/** One import from the page. Each file is uploaded once, however often it is read with other options. */
export class Importer {
  private readonly uploads = new Map<File, string>();
  private readonly drafts: string[] = [];

  /** A null id is for a new study. */
  constructor(private readonly studyId: string | null) {}

  async read(
    files: readonly File[],
    request: {
      options: Record<string, ReadOptions>;
      place?: { stimulus: string; participant?: string };
      again?: { id: string; keepsNames: boolean };
    },
    signal: AbortSignal,
    report: (progress: ImportProgress) => void,
  ): Promise<Preview> {
    const large = files.find((file) => file.size > LIMITS.fileBytes);
    if (large) return { layouts: [], draft: null, fault: tooLarge(large.name) };
    if (files.length > LIMITS.files) return { layouts: [], draft: null, fault: TOO_MANY_FILES };
    const fresh = files.filter((file) => !this.uploads.has(file));
    const total = sum(fresh.map((file) => file.size)) || 1;
    let sent = 0;
    for (const file of fresh) {
      signal.throwIfAborted();
      this.uploads.set(
        file,
        await upload(file, this.studyId, signal, (bytes) =>
          report({ step: 'Uploading', done: (sent + bytes) / total }),
        ),
      );
      sent += file.size;
    }
    report({ step: 'Reading', done: 0 });
    const uploads = files.flatMap((file) => this.uploads.get(file) ?? []);
    for await (const message of await client.imports.read.mutate(
      { studyId: this.studyId, uploads, ...request },
      { signal },
    )) {
      if ('done' in message) report({ step: 'Reading', done: message.done });
      else {
        if (message.draft) this.drafts.push(message.draft.id);
        return message;
      }
    }
    throw new Error(UNREACHABLE);
  }

  /** `changes` say what reading an import again has changed. */
  commit({ id }: DraftPreview, name?: string): Promise<{ studyId: string; changes?: string[] }> {
    return client.imports.commit.mutate({ draftId: id, name });
  }

  /** Frees the server's disk now. If this fails, the server deletes the files by itself later. */
  discard(): void {
    if (this.uploads.size + this.drafts.length === 0) return;
    client.imports.discard
      .mutate({ uploads: [...this.uploads.values()], drafts: this.drafts.splice(0) })
      .catch(() => {});
    this.uploads.clear();
  }
}
