import { Columns3, ScanSearch, Scissors, Trash2, X } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { toast } from 'sonner';
import { eachFrame } from '@/app/charts/frames';
import { messageOf } from '@/app/client/api';
import { useStore } from '@/app/client/use-store';
import { useLocal } from '@/app/model/local';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { Progress } from '@/app/ui/feedback';
import { Field } from '@/app/ui/fields';
import { IconButton } from '@/app/ui/icon-button';
import { Popover, PopoverChoice } from '@/app/ui/popover';
import { addCut, deleteCuts, putCuts } from '@/collab/study/cuts';
import { CutFinder } from '@/engine/shots/cut-finder';
import { equalCuts } from '@/engine/shots/shots';
import { count } from '@/engine/words';
import { onFrame } from './transport';

const MAX_SPANS = 500;

function EqualSpans({ onDivide }: { onDivide(spans: number): void }): ReactNode {
  const [text, setText] = useState('4');
  const spans = Number(text);
  const valid = Number.isInteger(spans) && spans >= 2 && spans <= MAX_SPANS;
  const button = useRef<HTMLButtonElement>(null);
  return (
    <div className="stack">
      <Field
        label={`Number of spans, 2 to ${MAX_SPANS}`}
        inputMode="numeric"
        value={text}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={(event) => event.key === 'Enter' && (event.preventDefault(), button.current?.click())}
      />
      <PopoverChoice ref={button} className="button" disabled={!valid} onClick={() => onDivide(spans)}>
        Divide
      </PopoverChoice>
    </div>
  );
}

export function ShotActions(): ReactNode {
  const { session } = useStudy();
  const { stimulus, cuts, endMs } = useScene();
  const { name, media } = stimulus;
  const time = useStore(useLocal().playback.time);
  const [search, setSearch] = useState<AbortController>();
  const [done, setDone] = useState(0);
  useEffect(() => () => search?.abort(), [search]);

  const replace = (times: number[], message: string): void => {
    const had = session.cuts.get().filter((cut) => cut.stimulus === name).length;
    session.edit((doc) =>
      putCuts(
        doc,
        times.map((ms) => ({ stimulus: name, ms })),
      ),
    );
    toast(message, { description: had > 0 ? `They replace ${count(had, 'cut')}, which undo brings back.` : undefined });
  };
  async function findCuts(
    url: string,
    { frameRate, durationMs }: { frameRate: number; durationMs: number },
  ): Promise<void> {
    const own = new AbortController();
    const finder = new CutFinder();
    setSearch(own);
    setDone(0);
    try {
      for await (const { ms, pixels } of eachFrame(url, frameRate, CutFinder.SIZE)) {
        if (own.signal.aborted) return;
        finder.add(ms, pixels);
        setDone(Math.floor((100 * ms) / durationMs) / 100);
      }
      const found = finder.cuts();
      if (found.length > 0) replace(found, `Found ${count(found.length, 'cut')}.`);
      else toast('Found no cuts.', { description: 'Fades and dissolves are not found. Add them with the scissors.' });
    } catch (error) {
      toast.error(`The video could not be searched for cuts. ${messageOf(error)}`);
    } finally {
      setSearch((now) => (now === own ? undefined : now));
    }
  }

  if (search)
    return (
      <>
        <div className="grow">
          <Progress done={done} label="Finding the cuts" />
        </div>
        <IconButton icon={X} label="Stop finding the cuts" onClick={() => setSearch(undefined)} />
      </>
    );
  const here = time === null ? 0 : onFrame(time, stimulus);
  const video = media?.video;
  return (
    <>
      {video && (
        <IconButton
          icon={ScanSearch}
          label="Find the cuts"
          hint="Find the cuts in the video"
          onClick={() => void findCuts(media.url, video)}
        />
      )}
      <IconButton
        icon={Scissors}
        label="Cut at the playhead"
        onClick={() =>
          here <= 0 || here >= endMs
            ? toast('Put the playhead where the next shot begins, by clicking the time axis.')
            : cuts.includes(here)
              ? toast('There is a cut here already.')
              : session.edit((doc) => addCut(doc, { stimulus: name, ms: here }))
        }
      />
      <Popover label="Equal spans" trigger={<IconButton icon={Columns3} label="Divide into equal spans" />}>
        <EqualSpans
          onDivide={(spans) =>
            replace(
              equalCuts(endMs, spans).filter((ms) => ms > 0),
              `Made ${spans} equal spans.`,
            )
          }
        />
      </Popover>
      <IconButton
        icon={Trash2}
        label={cuts.includes(time ?? 0) ? 'Delete this cut' : 'Delete all cuts'}
        disabled={cuts.length === 0}
        onClick={() =>
          session.edit((doc) =>
            deleteCuts(
              doc,
              name,
              cuts.find((ms) => ms === time),
            ),
          )
        }
      />
    </>
  );
}
