/** The part of pngjs that the tests use. The package has no types of its own. */
declare module 'pngjs' {
  export class PNG {
    static sync: { read(bytes: Buffer): PNG; write(png: PNG): Buffer };
    constructor(size: { width: number; height: number });
    width: number;
    height: number;
    data: Buffer;
  }
}
