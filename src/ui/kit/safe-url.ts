export { toSafeUrl } from '../../util/safe-url.ts';
