export interface FrontMatter {
  readonly yaml: string;
  /** In characters. Zero if the text has no front matter. */
  readonly length: number;
  readonly title?: string;
  /** The number of top-level keys other than the title. */
  readonly settingCount: number;
}

const FRONT_MATTER = /^\s*---[ \t]*\n(\s*(?:#.*\n\s*)*[\w"'][^\n:]*:[^]*?)\n(?:---|\.\.\.)[ \t]*(?=\n|$)/;

/** Reads the YAML between two `---` lines at the start of a Markdown or Mermaid file. */
export function readFrontMatter(text: string): FrontMatter {
  const match = FRONT_MATTER.exec(text);
  if (!match) return { yaml: '', length: 0, settingCount: 0 };
  const typedTitle = /^title:(.*)$/m.exec(match[1])?.[1].trim();
  const title = typedTitle?.replace(/^(["'])(.*)\1$/, '$2');
  const settingCount = match[1].match(/^(?!title:)[\w-]+:/gm)?.length ?? 0;
  return { yaml: match[1], length: match[0].length, title, settingCount };
}
