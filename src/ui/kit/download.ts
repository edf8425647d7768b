/** Long enough for a slow browser to start the download. */
const URL_LIFETIME_MS = 60_000;

export function download(content: BlobPart, fileName: string, type: string): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement('a'), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFETIME_MS);
}
