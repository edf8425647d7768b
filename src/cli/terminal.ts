/** What a command uses of its process. Tests supply their own. */
export interface Terminal {
  stdin(): AsyncIterable<Uint8Array>;
  stdout(content: string | Uint8Array): void;
  stderr(text: string): void;
  /** Standard output goes to a screen, not to a file or a pipe. */
  readonly isTty: boolean;
  /** The folder that holds the built app. */
  readonly appFolder: string;
}
