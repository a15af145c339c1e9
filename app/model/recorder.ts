import { TRPCClientError } from '@trpc/client';
import { toast } from 'sonner';
import { client, messageOf } from '@/app/client/api';
import { createStore } from '@/collab/client/store';
import { MAX_WALKTHROUGH_MINUTES, stepBetween, type Moment, type Step } from '@/collab/walkthroughs/steps';

const STEP_MS = 100;
const PIECE_MS = 2000;
const LAST_MS = MAX_WALKTHROUGH_MINUTES * 60_000;
const VOICE_TYPES = ['audio/webm', 'audio/ogg', 'audio/mp4'];

type Opening = Omit<Parameters<typeof client.walkthroughs.start.mutate>[0], 'studyId' | 'voiceType'>;

async function openMicrophone(): Promise<{ media: MediaRecorder; voiceType: string }> {
  if (!isSecureContext)
    throw new Error('Browsers give the microphone only to a page on HTTPS. Record without your voice.');
  const voiceType = VOICE_TYPES.find((type) => MediaRecorder.isTypeSupported(type));
  if (!voiceType) throw new Error('This browser cannot record sound. Record without your voice.');
  const stream = await navigator.mediaDevices.getUserMedia({ audio: true }).catch((error: Error) => {
    const cause =
      error.name === 'NotAllowedError' ? 'The browser was not allowed to use the microphone' : 'No microphone answers';
    throw new Error(`${cause}. Mend that, or record without your voice.`);
  });
  return { media: new MediaRecorder(stream, { mimeType: voiceType, audioBitsPerSecond: 24_000 }), voiceType };
}

const closeMicrophone = (media?: MediaRecorder): void => media?.stream.getTracks().forEach((track) => track.stop());

const toBase64 = (bytes: Uint8Array): string => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));

const isPassing = (error: unknown): boolean =>
  error instanceof TRPCClientError && (!error.data || /INTERNAL_SERVER_ERROR/.test(JSON.stringify(error.data)));

/** Records a walk-through, and sends it piece by piece as it goes. Pieces wait while the server cannot be reached. */
export class Recorder {
  /** Null unless recording. `isBehind` while pieces wait for the server, and `isOver` while only those are left. */
  readonly state = createStore<{ seconds: number; hasVoice: boolean; isBehind: boolean; isOver: boolean } | null>(null);
  private end: (() => Promise<void>) | undefined;

  constructor(
    private readonly studyId: string,
    private readonly moment: () => Moment,
  ) {}

  private report(change: Partial<NonNullable<ReturnType<typeof this.state.get>>>): void {
    const state = this.state.get();
    if (state) this.state.set({ ...state, ...change });
  }

  private async persist<T>(request: () => Promise<T>): Promise<T> {
    for (;;) {
      try {
        const answer = await request();
        this.report({ isBehind: false });
        return answer;
      } catch (error) {
        if (!isPassing(error)) throw error;
        this.report({ isBehind: true });
        await new Promise((resolve) => setTimeout(resolve, PIECE_MS));
      }
    }
  }

  async start(opening: Opening, withVoice: boolean): Promise<void> {
    if (this.state.get()) throw new Error('You are recording already.');
    const { studyId } = this;
    const { media, voiceType = null } = withVoice ? await openMicrophone() : {};
    const { id } = await client.walkthroughs.start
      .mutate({ ...opening, studyId, voiceType })
      .catch((error: unknown) => {
        closeMicrophone(media);
        throw error;
      });
    const steps: Step[] = [];
    const sounds: Blob[] = [];
    const began = performance.now();
    const now = (): number => Math.min(LAST_MS, Math.round(performance.now() - began));
    let last: Moment | undefined;
    let pieces = 0;
    let sent = Promise.resolve();

    const step = (): void => {
      const moment = this.moment();
      const next = stepBetween(last, moment, now());
      if (next) steps.push(next);
      last = moment;
      this.report({ seconds: Math.floor(now() / 1000) });
    };
    const send = (): void => {
      const piece = { studyId, id, number: pieces++, untilMs: now(), steps: steps.splice(0) };
      const sound = new Blob(sounds.splice(0));
      sent = sent.then(async () => {
        const voice = toBase64(new Uint8Array(await sound.arrayBuffer()));
        const { isDue } = await this.persist(() => client.walkthroughs.append.mutate({ ...piece, voice }));
        if (isDue || piece.untilMs === LAST_MS) void this.stop();
      });
      sent.catch(() => this.stop());
    };
    const warn = (event: Event): void => event.preventDefault();

    this.state.set({ seconds: 0, hasVoice: withVoice, isBehind: false, isOver: false });
    media?.addEventListener('dataavailable', ({ data }) => sounds.push(data));
    media?.start(PIECE_MS / 4);
    const silent = media && new Promise((resolve) => media.addEventListener('stop', resolve));
    // It also stops by itself, when the microphone is unplugged.
    void silent?.then(() => this.report({ hasVoice: false }));
    step();
    const timers = [setInterval(step, STEP_MS), setInterval(send, PIECE_MS)];
    addEventListener('beforeunload', warn);

    this.end = async () => {
      timers.forEach(clearInterval);
      this.report({ isOver: true });
      step();
      media?.stop();
      await silent;
      closeMicrophone(media);
      send();
      try {
        await sent;
        await this.persist(() => client.walkthroughs.finish.mutate({ studyId, id }));
      } catch (error) {
        toast.error('The recording has stopped.', { description: `${messageOf(error)} What had arrived is kept.` });
      }
      removeEventListener('beforeunload', warn);
      this.state.set(null);
    };
  }

  async stop(): Promise<void> {
    const { end } = this;
    this.end = undefined;
    await end?.();
  }
}
