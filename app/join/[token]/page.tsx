export { Join as default } from '@/app/account/join';
