/** The names of Graphviz's attributes and shapes. */

function byWord<Value>(rows: readonly (readonly [Value, string])[]): ReadonlyMap<string, Value> {
  return new Map(rows.flatMap(([value, words]) => words.split(/\s+/).map((word) => [word, value] as const)));
}

/** The attributes that a world has no place for, with what a warning calls them. */
export const DROPPED = byWord([
  [
    'fonts and their sizes',
    'fontname fontsize fontnames fontpath labelfontname labelfontsize labelfontcolor',
  ],
  ['sizes of nodes and arrowheads', 'width height fixedsize margin regular arrowsize'],
  [
    'details of shapes',
    'peripheries sides skew distortion orientation gradientangle shapefile vertices radius',
  ],
  ['ports at the ends of links', 'headport tailport headclip tailclip samehead sametail'],
  [
    'settings of Graphviz’s layout',
    `rank ranksep nodesep constraint minlen ordering newrank clusterrank concentrate splines overlap overlap_scaling
    overlap_shrink sep esep pack packmode mode model start epsilon maxiter mclimit nslimit nslimit1 remincross
    searchsize root mindist K Damping dim dimen levels levelsgap normalize notranslate oneblock quadtree repulsiveforce
    smoothing voro_margin defaultdist beautify label_scheme sortv TBbalance labelangle labeldistance labelfloat decorate
    forcelabels imagepos imagescale nojustify samplepoints showboxes scale rotation z`,
  ],
  [
    'settings of Graphviz’s page',
    `size ratio page pagedir pad center rotate landscape dpi resolution viewport truecolor outputorder stylesheet
    imagepath layers layer layersep layerlistsep layerselect linelength target headtarget tailtarget labeltarget edgetarget`,
  ],
]);

/** The attributes that are read, and those in which Graphviz writes down a drawing that is made again here. */
export const READ = new Set(
  `label color fillcolor fontcolor pencolor bgcolor colorscheme style penwidth shape pos pin dir arrowhead arrowtail URL
  href tooltip image rankdir layout compound lhead ltail cluster charset labelloc labeljust inputscale generator bb lp
  xlp head_lp tail_lp lwidth lheight rects xdotversion _draw_ _ldraw_ _hdraw_ _tdraw_ _hldraw_ _tldraw_ _background`.split(
    /\s+/,
  ),
);

/** These become properties, but Graphviz would act on the user's data if it were written under their names. */
const KEPT = new Set(['xlabel', 'headlabel', 'taillabel', 'key', 'weight', 'len']);

export function hasMeaning(name: string): boolean {
  return READ.has(name) || DROPPED.has(name) || KEPT.has(name);
}

/** Graphviz's shapes that Thinker has too. The first of each row is the one that is written. */
const SHAPE_ROWS = [
  ['bubble', 'ellipse oval'],
  ['box', 'box rect rectangle square record mrecord'],
  ['circle', 'circle point'],
  ['text', 'plaintext plain none'],
  ['line', 'underline'],
  ['diamond', 'diamond'],
  ['hexagon', 'hexagon'],
] as const;

export const SHAPES = byWord<string>(SHAPE_ROWS);
export const DOT_SHAPES: ReadonlyMap<string, string> = new Map(
  SHAPE_ROWS.map(([own, names]) => [own, names.split(' ')[0]]),
);

/** Any other shape is nearest to a box. */
export const NEAREST_SHAPES = byWord([
  ['bubble', 'egg'],
  ['circle', 'doublecircle mcircle'],
  ['diamond', 'mdiamond triangle invtriangle star'],
  ['hexagon', 'pentagon septagon octagon doubleoctagon tripleoctagon house invhouse'],
]);

/** The value of `generator` in a file whose positions are in world units. */
export const GENERATOR = 'Thinker';
/** The class of the unseen node that makes Graphviz draw a cluster with no members. */
export const FILLER_CLASS = 'thinker-filler';
/** How wide a link is for each unit of `penwidth`. */
export const WIDTH_PER_PEN = 1.5;
