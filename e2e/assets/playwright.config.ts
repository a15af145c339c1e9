import config from '@/playwright.config';

export default {
  ...config,
  testDir: '.',
  testMatch: ['screenshots.ts', 'demo-video.ts'],
  globalSetup: '../../server/testing/global-setup.ts',
};
