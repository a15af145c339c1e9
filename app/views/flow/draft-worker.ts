import type { AnalysisInput } from '@/engine/analysis';
import { runFlow, type FlowParameters } from '@/engine/flow/analysis';

export interface DraftJob {
  input: AnalysisInput;
  parameters: FlowParameters;
}

self.onmessage = ({ data }: MessageEvent<DraftJob>) => self.postMessage(runFlow(data.input, data.parameters, true));
