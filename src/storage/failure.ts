const MESSAGES = {
  quota: 'The storage that the browser allows Thinker is full.',
  blocked: 'The browser is blocking its storage, or another tab is holding it.',
  unavailable: 'This browser offers Thinker no storage.',
  closed: 'The browser closed its connection to storage.',
  missing: 'This world is not in this browser’s storage. It may have been deleted.',
  damaged: 'The stored data is damaged.',
  newer: 'The stored data was written by a newer version of Thinker.',
  unknown: 'The browser’s storage failed.',
};

export type FailureCause = keyof typeof MESSAGES;

/** What every call into storage rejects with. The message is written for the user. */
export class StorageFailure extends Error {
  override readonly name = 'StorageFailure';
  override readonly cause: FailureCause;

  constructor(cause: FailureCause, detail?: string) {
    super(detail ? `${MESSAGES[cause]} ${detail}` : MESSAGES[cause]);
    this.cause = cause;
  }
}

const CAUSE_BY_ERROR_NAME = new Map<string, FailureCause>([
  ['QuotaExceededError', 'quota'],
  ['SecurityError', 'blocked'],
  ['NotAllowedError', 'blocked'],
  ['InvalidStateError', 'closed'],
  ['AbortError', 'closed'],
  ['NotReadableError', 'damaged'],
]);

export function toStorageFailure(error: unknown): StorageFailure {
  if (error instanceof StorageFailure) return error;
  // A full disk can abort a transaction without giving an error.
  if (error === null) return new StorageFailure('quota');
  if (!(error instanceof Error)) return new StorageFailure('unknown');
  const cause = CAUSE_BY_ERROR_NAME.get(error.name);
  return cause ? new StorageFailure(cause) : new StorageFailure('unknown', error.message);
}

/**
 * For a read inside a transaction: resolves to the failure if the data is missing, damaged or too new. An error of
 * IndexedDB itself is not a `StorageFailure` until it leaves the transaction, and so still rejects.
 */
export function catchFailure<Result>(read: Promise<Result>): Promise<Result | StorageFailure> {
  return read.catch((error: unknown) => (error instanceof StorageFailure ? error : Promise.reject(error)));
}

export function tryOrUndefined<Result>(call: () => Result): Result | undefined {
  try {
    return call();
  } catch {
    return undefined;
  }
}
