import { sendArchive } from './archive';
import type { Exchange } from './exchange';
import { receiveUpload, sendDecisions, sendStudyFile } from './files';
import { leaveForProvider, returnFromProvider } from './oidc';
import { checkHealth, prepareBackup } from './operations';
import { callProcedure } from './procedures';
import { sendVoice } from './voice';

interface HttpRoute {
  path: RegExp;
  /** Any, if left out. */
  methods?: string[];
  handle(exchange: Exchange): Promise<void>;
}

const READS = ['GET', 'HEAD'];

/** All that the server answers besides Next's pages. Each needs a rule in access/rules.test.ts. */
export const ROUTES: Record<string, HttpRoute> = {
  health: { path: /^\/healthz$/, handle: checkHealth },
  backup: { path: /^\/api\/backups$/, methods: ['POST'], handle: prepareBackup },
  oidc: { path: /^\/auth\/oidc$/, methods: READS, handle: leaveForProvider },
  oidcReturn: { path: /^\/auth\/oidc\/return$/, methods: READS, handle: returnFromProvider },
  procedure: {
    path: /^\/api\/trpc\/(.*)$/,
    handle: ({ services, parts, request, response }) => callProcedure(services, parts[0], request, response),
  },
  upload: {
    path: /^\/api\/uploads$/,
    methods: ['POST'],
    handle: async ({ services, visitor, url, request, response }) =>
      receiveUpload(services, await visitor(), url, request, response),
  },
  archive: { path: /^\/api\/studies\/([\w-]+)\/archive$/, methods: ['GET'], handle: sendArchive },
  decisions: {
    path: /^\/api\/studies\/([\w-]+)\/versions\/([\w-]+)\/decisions$/,
    methods: ['GET'],
    handle: sendDecisions,
  },
  voice: { path: /^\/api\/studies\/([\w-]+)\/walkthroughs\/([\w-]+)\/voice$/, methods: ['GET'], handle: sendVoice },
  file: {
    path: /^\/api\/studies\/([\w-]+)\/(media|recordings|originals)\/([0-9a-f]{64})$/,
    methods: READS,
    handle: async ({ services, visitor, parts, url, request, response }) =>
      sendStudyFile(services, await visitor(), parts, url.searchParams.get('version'), request, response),
  },
};
