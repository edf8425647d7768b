/** A table that waits for the user to say how it is read. */
export interface TableImport {
  readonly file: File;
}
