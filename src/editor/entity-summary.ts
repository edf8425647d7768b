/** What an outline row shows about an entity, and what a screen reader says about it. */
import { linkTextOf } from '../layout-model/style/content.ts';
import { carriedValueText } from '../layout-model/style/shown-values.ts';
import { formatQuantity } from '../layout-model/text/quantities.ts';
import type { LayoutModel } from '../layout-model/layout-model.ts';
import { settingOf } from '../meta/keywords.ts';
import { isChartHelper } from '../meta/operations/chartable.ts';
import { signOfProperty } from '../meta/units.ts';
import { captionWords } from '../meta/caption-words.ts';
import { EMPTY_ARRAY, textOf } from '../syntax/data.ts';
import type { Id, LinkRecord } from '../world/records.ts';
import { branchOf, referencesTo, targetOf } from '../world/tree.ts';
import { describeIcon } from './icons/lazy-catalog.ts';

export interface EntitySummary {
  /** A node's caption, or that of a link's target. */
  readonly text: string;
  readonly isLink: boolean;
  /** The link itself, or a node's parent link. */
  readonly link: LinkRecord | undefined;
  readonly label: string;
  readonly value?: string;
  readonly done?: boolean;
  readonly icons: readonly string[];
  /** Its place among numbered siblings, such as “2.1”. */
  readonly number?: string;
  readonly tags: readonly string[];
  readonly note: string;
  readonly url: string;
  /** Each driven property with its value, such as `radius 46`. */
  readonly driven: readonly string[];
  /** Set if the entity has a ƒ badge: whether the meta links behind the badge are shown. */
  readonly metaLinks?: 'hidden' | 'shown';
  readonly error?: string;
  readonly incomingLinkCount: number;
  /** Set for a folded node: how many nodes the fold hides. */
  readonly hiddenCount?: number;
}

const MAX_NOTE_LENGTH = 120;

export function summarizeEntity(layoutModel: LayoutModel, id: Id): EntitySummary {
  const { tree, world, evaluator, appearance } = layoutModel;
  const entity = tree.entity(id);
  const isLink = entity.kind === 'link';
  const link = isLink ? entity : tree.linkAbove(id);
  const content = isLink ? undefined : appearance.contentOf(id);
  const isInWorld = world.get(id) !== undefined;
  const isUnstyled = tree.isUnstyled(id);
  const note = textOf(appearance.property(id, 'note')).trim();
  const done = appearance.property(id, 'done');
  const metaLinks =
    world.metaLinks.size > 0 ? entity.links.filter((linkId) => world.metaLinks.has(linkId)) : EMPTY_ARRAY;
  const isOpen = tree.visibility.metaLinksShownFor.has(id);
  const hasBadge = metaLinks.length > 0 && (isOpen || !tree.showsMetaLinksOf(id));
  return {
    text: isLink ? [captionOfTarget(layoutModel, entity), ...readPathOf(entity)].join('.') : content!.text,
    isLink,
    link,
    label: link
      ? link.meta && !isLink
        ? linkTextOf(layoutModel, link)
        : captionWords(layoutModel, link)
      : '',
    value: isLink ? linkValueOf(layoutModel, entity) : content!.computedValue,
    done: typeof done === 'boolean' ? done : undefined,
    icons: content?.icons ?? EMPTY_ARRAY,
    number: content?.number,
    tags: content?.tags ?? EMPTY_ARRAY,
    note: note.length > MAX_NOTE_LENGTH ? `${note.slice(0, MAX_NOTE_LENGTH)}…` : note,
    url: textOf(appearance.property(id, 'url')).trim(),
    driven: (isUnstyled ? EMPTY_ARRAY : evaluator.propertyNames(id)).flatMap((key) => {
      const resolved =
        key === 'value' || isChartHelper(evaluator, id, key) ? undefined : evaluator.resolve(id, key);
      const isDriven = resolved && (resolved.source === 'driven' || resolved.prototypeLink !== undefined);
      return isDriven ? `${key} ${formatQuantity(resolved.value, signOfProperty(layoutModel, key))}` : [];
    }),
    metaLinks: hasBadge ? (isOpen ? 'shown' : 'hidden') : undefined,
    error:
      (link?.meta ? evaluator.errorOf(link.id)?.message : undefined) ??
      firstError(layoutModel, hasBadge ? metaLinks : EMPTY_ARRAY),
    incomingLinkCount: isInWorld ? referencesTo(world, id).length : 0,
    hiddenCount: !isLink && tree.isFolded(id) ? appearance.hiddenCount(id) : undefined,
  };
}

function captionOfTarget(layoutModel: LayoutModel, link: LinkRecord): string {
  const { world, tree } = layoutModel;
  const id = targetOf(world, link);
  if (id === undefined) return `@${link.target}`;
  const target = tree.entity(id);
  const words = captionWords(layoutModel, target);
  return target.kind === 'node' ? words : `the link ${words}`.trim();
}

function readPathOf(link: LinkRecord): string[] {
  return link.meta ? (['over', 'read'] as const).flatMap((key) => settingOf(link, key) ?? []) : [];
}

function linkValueOf(layoutModel: LayoutModel, link: LinkRecord): string | undefined {
  return (link.meta && carriedValueText(layoutModel, link)) || undefined;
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

/** Returns the summary as one phrase, for a screen reader. */
export function describeSummary(summary: EntitySummary): string {
  const { text, isLink, link, label, value, done, tags, note, url, driven, error } = summary;
  const incoming = summary.incomingLinkCount;
  const name = text.trim() === '' ? 'Empty node' : text;
  const kind = link?.meta ? 'meta link' : 'link';
  return [
    isLink ? `${kind}${label && ` ${label}`} to ${name}` : `${summary.number ?? ''} ${name}`.trimStart(),
    ...summary.icons.map(describeIcon),
    !isLink && label && `by ${kind} ${label}`,
    value !== undefined && `value ${value}`,
    done !== undefined && (done ? 'done' : 'not done'),
    tags.length > 0 && `tagged ${tags.join(', ')}`,
    driven.length > 0 && `computed ${driven.join(', ')}`,
    summary.metaLinks === 'hidden' && 'has meta links',
    error && `error: ${error}`,
    incoming > 0 && `${incoming} ${incoming === 1 ? 'link' : 'links'} in`,
    summary.hiddenCount && `${summary.hiddenCount} folded away`,
    url && 'has a web address',
    note && `note: ${note}`,
  ]
    .filter(Boolean)
    .join(', ');
}
