import type { LayoutDefinition } from '../definition.ts';
import { RIGHT_LAYOUT, TREE_LAYOUT } from '../tidy/tidy-layouts.ts';

export const FLOW_LAYOUT: LayoutDefinition = { ...RIGHT_LAYOUT, label: 'Flow' };

export const FLOW_DOWN_LAYOUT: LayoutDefinition = { ...TREE_LAYOUT, label: 'Flow down' };
