/** A node or link in words: what an outline row shows, and what a screen reader says. */
import { nodeContentOf, linkTextOf } from '../layout-model/style/content.ts';
import { abbreviateValue } from '../layout-model/text/abbreviate.ts';
import type { LayoutModel } from '../layout-model/layout-model.ts';
import { isMetaLink, settingOf } from '../meta/keywords.ts';
import { EMPTY_ARRAY, textOf } from '../syntax/data.ts';
import { captionOf, type Id, type LinkRecord } from '../world/records.ts';
import { branchOf, referencesTo, targetOf } from '../world/tree.ts';

export interface Summary {
  /** A node's text; for a link, that of its target. */
  readonly text: string;
  readonly isLink: boolean;
  /** The link itself, or the one that a node hangs from. */
  readonly link: LinkRecord | undefined;
  readonly label: string;
  readonly value?: string;
  readonly done?: boolean;
  readonly tags: readonly string[];
  readonly note: string;
  readonly url: string;
  /** Such as `radius 46`. */
  readonly driven: readonly string[];
  /** Whether it has meta links behind a ƒ mark, and whether they are out. */
  readonly metaLinks?: 'hidden' | 'shown';
  readonly error?: string;
  readonly linksIn: number;
  /** How many nodes its fold hides. */
  readonly hidden?: number;
}

const LONGEST_NOTE = 120;

export function summaryOf(layoutModel: LayoutModel, id: Id): Summary {
  const { tree, world, evaluator, appearance } = layoutModel;
  const entity = tree.entity(id);
  const isLink = entity.kind === 'link';
  const link = isLink ? entity : tree.linkAbove(id);
  const content = isLink ? undefined : nodeContentOf(layoutModel, id);
  const isReal = world.get(id) !== undefined;
  const isPlain = tree.isUnstyled(id);
  const note = textOf(appearance.property(id, 'note')).trim();
  const done = appearance.property(id, 'done');
  const metaLinks =
    world.metaLinks.size > 0 ? entity.links.filter((one) => world.metaLinks.has(one)) : EMPTY_ARRAY;
  const isOpen = tree.visibility.metaLinksShownFor.has(id);
  const hasMark = metaLinks.length > 0 && (isOpen || !tree.showsMetaLinksOf(id));
  return {
    text: isLink ? [nameOfTarget(layoutModel, entity), ...pathRead(entity)].join('.') : content!.text,
    isLink,
    link,
    label: link ? (link.meta && !isLink ? linkTextOf(layoutModel, link) : captionOf(link)) : '',
    value: isLink ? valueCarried(layoutModel, entity) : content!.computedValue,
    done: typeof done === 'boolean' ? done : undefined,
    tags: content?.tags ?? EMPTY_ARRAY,
    note: note.length > LONGEST_NOTE ? `${note.slice(0, LONGEST_NOTE)}…` : note,
    url: textOf(appearance.property(id, 'url')).trim(),
    driven: (isPlain ? EMPTY_ARRAY : evaluator.propertyNames(id)).flatMap((key) => {
      const resolved = key === 'value' ? undefined : evaluator.resolve(id, key);
      const isDriven = resolved && (resolved.source === 'driven' || resolved.through !== undefined);
      return isDriven ? `${key} ${abbreviateValue(resolved.value)}` : [];
    }),
    metaLinks: hasMark ? (isOpen ? 'shown' : 'hidden') : undefined,
    error:
      (link?.meta ? evaluator.errorOf(link.id)?.message : undefined) ??
      firstError(layoutModel, hasMark ? metaLinks : EMPTY_ARRAY),
    linksIn: isReal ? referencesTo(world, id).length : 0,
    hidden: !isLink && tree.isFolded(id) ? appearance.hiddenCount(id) : undefined,
  };
}

function nameOfTarget({ world, tree }: LayoutModel, link: LinkRecord): string {
  const id = targetOf(world, link);
  if (id === undefined) return `@${link.target}`;
  const target = tree.entity(id);
  return target.kind === 'node' ? captionOf(target) : `the link ${captionOf(target)}`.trim();
}

function pathRead(link: LinkRecord): string[] {
  return link.meta ? (['over', 'read'] as const).flatMap((key) => settingOf(link, key) ?? []) : [];
}

function valueCarried({ evaluator }: LayoutModel, link: LinkRecord): string | undefined {
  const carried = link.meta && !isMetaLink(link, 'like') ? evaluator.linkResult(link.id) : undefined;
  return carried && 'value' in carried ? abbreviateValue(carried.value) : undefined;
}

function firstError({ world, evaluator }: LayoutModel, metaLinks: readonly Id[]): string | undefined {
  for (const link of metaLinks) {
    for (const { id } of branchOf(world, link)) {
      const error = evaluator.errorOf(id);
      if (error) return error.message;
    }
  }
  return undefined;
}

export function inWords(summary: Summary): string {
  const { text, isLink, link, label, value, done, tags, note, url, driven, error, linksIn, hidden } = summary;
  const name = text.trim() === '' ? 'Empty node' : text;
  const kind = link?.meta ? 'meta link' : 'link';
  return [
    isLink ? `${kind}${label && ` ${label}`} to ${name}` : name,
    !isLink && label && `by ${kind} ${label}`,
    value !== undefined && `value ${value}`,
    done !== undefined && (done ? 'done' : 'not done'),
    tags.length > 0 && `tagged ${tags.join(', ')}`,
    driven.length > 0 && `driven ${driven.join(', ')}`,
    summary.metaLinks === 'hidden' && 'has meta links',
    error && `error: ${error}`,
    linksIn > 0 && `${linksIn} ${linksIn === 1 ? 'link' : 'links'} in`,
    hidden && `${hidden} folded away`,
    url && 'has a web address',
    note && `note: ${note}`,
  ]
    .filter(Boolean)
    .join(', ');
}
