/**
 * A node's part in the map, which sets its default size and colours. The first four count depth: the title, a main
 * branch or free node, its children, and all below. A group's members have the same role as the group.
 * `meta` is anything under a meta link. 0 is kept for "unknown".
 */
export const ROLE = { title: 1, main: 2, second: 3, deep: 4, meta: 5, property: 6 } as const;
export type Role = (typeof ROLE)[keyof typeof ROLE];
