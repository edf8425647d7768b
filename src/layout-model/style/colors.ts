/**
 * The colours of nodes. Each node has a branch colour: its own `color`, or else its parent's branch colour; main
 * branches take theirs in turn from the theme's palette. Its fill, stroke and text colours are derived from that.
 */
import { parseColor } from '../../meta/color.ts';
import { numberOf, type Data } from '../../syntax/data.ts';
import { isReadable, readableShade, visibleShade, withContrast } from '../../theme/contrast.ts';
import {
  AA_CONTRAST,
  BLACK,
  contrastRatio,
  blend,
  NO_COLOR,
  parseColorOver,
  readableTextColor,
  toCssColor,
  type Color,
  type Theme,
} from '../../theme/theme.ts';
import type { Level } from '../../theme/themes.ts';
import { NO_ID, TOP, type Id } from '../../world/records.ts';
import { isFlowNode } from '../network/flow-nodes.ts';
import { ROLE } from '../shown/role.ts';
import type { StyledWorld } from './appearance.ts';
import { isUnboxed } from './shapes.ts';

export interface NodeColors {
  readonly fill: Color;
  readonly stroke: Color;
  readonly textColor: Color;
  /** For icons, tags and the computed value. */
  readonly secondaryColor: Color;
  readonly opacity: number;
  /** Whether the fill is the branch colour itself, and not a tint of it. */
  readonly isSolid: boolean;
}

/** Returns a node's branch colour, given its parent's.  */
export function inheritBranchColor(model: StyledWorld, theme: Theme, node: Id, parentColor: Color): Color {
  const { tree, appearance } = model;
  const role = tree.role(node);
  if (role === ROLE.meta) return theme.meta;
  if (role === ROLE.property) return theme.neutral;
  const stored = appearance.property(node, 'color');
  const own = parseTint(stored)?.color ?? parseColorOver(stored, theme.background);
  if (own !== undefined) return own;
  if (role === ROLE.title) return theme.title;
  if (role !== ROLE.main) return parentColor;
  if (isFlowNode(model, node) && appearance.fittingProperty(node, 'color slot') === undefined) {
    if (tree.isGroup(node)) return theme.neutral;
    return parentColor === theme.neutral ? theme.branches[0] : parentColor;
  }
  if (isColoredByCommunity(model, node)) {
    const index = appearance.network.colorIndexOf(node, theme.branches.length);
    return index === undefined ? theme.neutral : theme.branches[index];
  }
  // A group's member is in no sequence. It keeps the slot that it came with, if any.
  const slot =
    appearance.colorSlots.all.get(node) ?? numberOf(appearance.fittingProperty(node, 'color slot'));
  return slot === undefined ? parentColor : theme.branches[(slot - 1) % theme.branches.length];
}

/** In a web or a crowd, free nodes with no `color slot` share a colour with those they are most linked with. */
export function isColoredByCommunity({ world, appearance }: StyledWorld, node: Id): boolean {
  return (
    world.entity(node).owner === TOP &&
    (appearance.property(world.title.id, 'layout') === 'web' || appearance.colorSlots.hasCrowdOfFreeNodes) &&
    appearance.fittingProperty(node, 'color slot') === undefined
  );
}

/** Returns one node's branch colour. It walks to the root, so for many nodes use `inheritBranchColor`. */
export function branchColorOf(model: StyledWorld, theme: Theme, node: Id): Color {
  const { tree } = model;
  const path: Id[] = [];
  for (let at = node; at !== NO_ID; at = tree.nodeAbove(at)) path.push(at);
  return path.reduceRight(
    (parentColor, id) => inheritBranchColor(model, theme, id, parentColor),
    theme.neutral,
  );
}

/** A colour that is at most this opaque is a tint. */
const MAX_TINT_ALPHA = 0.25;

/** A faint `color` is drawn as an inherited one is: it tints the fill, and the outline and the branch have it in full. */
function parseTint(css: Data | undefined): { color: Color; alpha: number } | undefined {
  const [red, green, blue, alpha] = (typeof css === 'string' ? parseColor(css) : undefined) ?? [0, 0, 0, 0];
  return alpha > 0 && alpha <= MAX_TINT_ALPHA
    ? { color: (red << 16) | (green << 8) | blue, alpha }
    : undefined;
}

/** Returns the `color` that makes any node look as this one does without a `color` of its own. */
export function inheritedLookOf(model: StyledWorld, theme: Theme, node: Id): string {
  const color = toCssColor(branchColorOf(model, theme, node));
  return hasFullColorByRole(model, node) ? color : color + Math.round(theme.tint * 255).toString(16);
}

function hasFullColorByRole(model: StyledWorld, node: Id): boolean {
  const { appearance, tree } = model;
  if (isFlowNode(model, node)) return false;
  // The grey of a node that has no community means nothing, and so is only a tint.
  const hasCommunityColor = tree.role(node) === ROLE.main && isColoredByCommunity(model, node);
  if (hasCommunityColor && !appearance.network.isLinked(node)) return false;
  // A group's title must stand out from the children below it.
  const isSolid = appearance.levelOf(node).fill === 'solid' || appearance.shapeOf(node) === 'group';
  return isSolid && !appearance.nodeBox(node).isLongText;
}

export function resolveNodeColors(model: StyledWorld, theme: Theme, node: Id, color: Color): NodeColors {
  const { tree, appearance } = model;
  const role = tree.role(node);
  if (role === ROLE.meta || role === ROLE.property) {
    const isFaint = tree.propertyNodes.get(node)?.isDefault === true;
    return {
      fill: isFaint ? theme.background : theme.surface,
      stroke: blend(theme.background, color, isFaint ? 0.3 : 0.7),
      textColor: isFaint ? theme.mutedText : theme.text,
      secondaryColor: theme.meta,
      opacity: 1,
      isSolid: false,
    };
  }
  const shape = appearance.shapeOf(node);
  const stored = appearance.property(node, 'color');
  const tint = parseTint(stored);
  const hasOwnColor = stored !== undefined;
  const isFullColor = hasOwnColor ? !tint : hasFullColorByRole(model, node);
  const opacity = numberOf(appearance.property(node, 'opacity')) ?? 1;
  const storedText = appearance.property(node, 'text color');
  // In a flow, the title of an open group must not look like one of the boxes.
  const isFrameTitle = shape === 'group' && tree.children(node).length > 0 && isFlowNode(model, node);
  if (isUnboxed(shape) || isFrameTitle) {
    // The full colour goes to the text, unless there is a line to take it.
    const wanted =
      parseColorOver(storedText, theme.background) ?? (isFullColor && shape === 'text' ? color : theme.text);
    const textColor = readableShade(theme, theme.background, wanted);
    return {
      fill: NO_COLOR,
      stroke: NO_COLOR,
      textColor,
      secondaryColor: theme.mutedText,
      opacity,
      isSolid: false,
    };
  }
  const { fill: themeFill } = appearance.levelOf(node);
  const usualFill = isFullColor ? 'solid' : themeFill === 'solid' ? 'tint' : themeFill;
  let body = hasOwnColor ? ownBody(theme, color, tint?.alpha) : bodyOf(theme, usualFill, color);
  const ownText = parseColorOver(storedText, body.fill);
  if (ownText !== undefined && !isReadable(body.fill, ownText))
    body = hasOwnColor ? deepenedFor(theme, ownText, body) : bodyBehind(theme, color, ownText, body);
  const { fill, stroke, isSolid } = body;
  const textColor =
    ownText === undefined
      ? readableTextColor(fill, isSolid ? undefined : theme.text)
      : readableShade(theme, fill, ownText);
  const secondaryColor = isSolid ? textColor : readableTextColor(fill, theme.mutedText);
  return { fill, stroke, textColor, secondaryColor, opacity, isSolid };
}

/** What is behind a node's text. */
type Body = Pick<NodeColors, 'fill' | 'stroke' | 'isSolid'>;

/** Returns the body that a theme gives a node with this branch colour. */
export function bodyOf(theme: Theme, kind: Level['fill'], color: Color): Body {
  if (kind === 'solid') return { fill: color, stroke: NO_COLOR, isSolid: true };
  if (kind === 'plain') return { fill: theme.surface, stroke: lineColorOf(theme, color), isSolid: false };
  return {
    fill: blend(theme.background, color, theme.tint),
    stroke: lineColorOf(theme, color, 0.6),
    isSolid: false,
  };
}

/** Returns the body of a node whose colour the author chose. `alpha` is given if that is a tint. */
function ownBody(theme: Theme, color: Color, alpha?: number): Body {
  if (alpha !== undefined)
    return { ...bodyOf(theme, 'tint', color), fill: blend(theme.background, color, alpha) };
  // The colour may equal the background, and the node must still have a visible edge.
  return { fill: color, stroke: blend(color, theme.text, 0.16), isSolid: true };
}

/** Text with this contrast against black was meant for a dark fill. */
const LIGHT_TEXT_CONTRAST = 11;

/**
 * Returns a body of the branch's colour for the author's text colour, which cannot be read on the `usual` one. If none
 * will do, it returns a quiet one, on which a shade of the text has to be used.
 */
function bodyBehind(theme: Theme, color: Color, text: Color, usual: Body): Body {
  const quiet = usual.isSolid ? bodyOf(theme, 'tint', color) : usual;
  const readable = [quiet, bodyOf(theme, 'plain', color)].find(({ fill }) => isReadable(fill, text));
  if (readable) return readable;
  if (contrastRatio(text, BLACK) < LIGHT_TEXT_CONTRAST) return quiet;
  return ownBody(theme, withContrast(color, text, AA_CONTRAST));
}

/** From this contrast on, darkening the author's fill changes a node less than turning its light text dark would. */
const MIN_DEEPENED_CONTRAST = 2;

/** Returns the author's own body, made darker if that is the least change that lets their light text be read. */
function deepenedFor(theme: Theme, text: Color, own: Body): Body {
  const isNearlyReadable =
    contrastRatio(text, BLACK) >= LIGHT_TEXT_CONTRAST &&
    contrastRatio(text, own.fill) >= MIN_DEEPENED_CONTRAST;
  return own.isSolid && isNearlyReadable ? ownBody(theme, withContrast(own.fill, text, AA_CONTRAST)) : own;
}

/** Returns the colour of the lines of a branch: its links, and the outlines of its plain nodes. */
export function lineColorOf(theme: Theme, branchColor: Color, strength = theme.lineStrength): Color {
  const faded = blend(theme.background, branchColor, strength);
  return visibleShade(theme, faded) === faded ? faded : visibleShade(theme, branchColor);
}
