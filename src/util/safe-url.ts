const STARTS_WITH_HOST = /^[\p{L}\d-]+(\.[\p{L}\d-]+)*\.\p{L}{2,}(\/|$)/u;

/** Returns the URL if it is http, https or mailto. `www.example.org` and `example.org/page` count as https. */
export function toSafeUrl(text: string): string | undefined {
  const trimmed = text.trim();
  const url = STARTS_WITH_HOST.test(trimmed) && /^www\.|\//.test(trimmed) ? `https://${trimmed}` : trimmed;
  if (!URL.canParse(url)) return undefined;
  const { protocol, href } = new URL(url);
  return ['http:', 'https:', 'mailto:'].includes(protocol) ? href : undefined;
}
