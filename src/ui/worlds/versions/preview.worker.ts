import { previewVersion } from '../../../storage/version-preview.ts';

onmessage = ({ data }: MessageEvent<{ version: string; now: string }>) =>
  postMessage(previewVersion(data.version, data.now));
