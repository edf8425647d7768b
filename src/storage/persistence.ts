/** `evictable`: the browser may clear Thinker's storage when the disk runs low. `unsupported`: it does not tell. */
export type Persistence = 'persistent' | 'evictable' | 'unsupported';

type Manager = Partial<Pick<StorageManager, 'persist' | 'persisted'>>;

/** Never prompts the user. */
export function checkPersistence(manager: Manager | undefined = navigator.storage): Promise<Persistence> {
  return toPersistence(manager?.persisted?.());
}

/** Firefox prompts the user, so call this in response to a click or a key press. */
export function requestPersistence(manager: Manager | undefined = navigator.storage): Promise<Persistence> {
  return toPersistence(manager?.persist?.());
}

async function toPersistence(request: Promise<boolean> | undefined): Promise<Persistence> {
  const isPersistent = await request?.catch(() => undefined);
  if (isPersistent === undefined) return 'unsupported';
  return isPersistent ? 'persistent' : 'evictable';
}
