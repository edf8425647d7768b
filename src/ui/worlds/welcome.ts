import forTouch from '../../../assets/welcome-touch.qtd?raw';
import forKeys from '../../../assets/welcome.qtd?raw';
import { hasCoarsePointer } from '../kit/device.ts';

/** Returns the text of the welcome world that teaches this device's way of working. */
export function welcomeText(): string {
  return hasCoarsePointer() ? forTouch : forKeys;
}
