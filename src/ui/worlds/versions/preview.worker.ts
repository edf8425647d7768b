import { previewVersion } from '../../../storage/version-preview.ts';

onmessage = ({ data }: MessageEvent<{ version: string; current: string }>) =>
  postMessage(previewVersion(data.version, data.current));
