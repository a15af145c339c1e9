export { Reset as default } from '@/app/account/reset';
