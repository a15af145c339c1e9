import type { AnalysisInput } from '@/engine/analysis';
import { runFlow, type PhasedParameters } from '@/engine/flow/analysis';

export interface DraftJob {
  input: AnalysisInput;
  parameters: PhasedParameters;
}

self.onmessage = ({ data }: MessageEvent<DraftJob>) => self.postMessage(runFlow(data.input, data.parameters, true));
