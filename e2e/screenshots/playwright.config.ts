import config from '@/playwright.config';

export default { ...config, testDir: '.', testMatch: 'take.ts', globalSetup: '../../server/testing/global-setup.ts' };
