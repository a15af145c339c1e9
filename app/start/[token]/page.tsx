export { Start as default } from '@/app/account/start';
