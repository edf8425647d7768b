/** Formats that Thinker does not read, but can name, each with a way to bring its content in. */

export interface ForeignFormat {
  /** Follows "This is". */
  readonly name: string;
  readonly advice: string;
  /** Separated by spaces. */
  readonly extensions?: string;
  /** Matches the first bytes, read as Latin-1. */
  readonly signature?: RegExp;
  /** Matches the name of a file in a zip archive, or the content of its file `mimetype`. */
  readonly zipEntry?: RegExp;
  /** Matches XML from its root element on. */
  readonly xml?: RegExp;
  /** Matches the start of a JSON text. */
  readonly json?: RegExp;
  /** Matches the start of a text that can hardly be anything else. */
  readonly text?: RegExp;
}

const COPY = 'Copy its headings or lists, and paste them on a node';
const SAVE_TABLE = 'Save it as .xlsx or CSV, and import that';
const EXPORT_MAP = 'Export it from there as FreeMind or OPML, and import that';
const EXPORT_GRAPH = 'Save it as GraphML or DOT, and import that';
const COPY_TEXTS = 'Copy its texts, and paste them on a node';
const AS_DATA = 'To open it as plain data, rename it to end in .json';
const AS_LINES = 'To make a node of each line, copy it and paste it on a node';

export const SOURCE_CODE: ForeignFormat = {
  name: 'source code',
  advice: AS_LINES,
  extensions:
    'js mjs cjs jsx ts tsx vue py rb php java kt scala swift go rs c h cc cpp hpp cs m lua pl r dart hs sh bash bat ps1 css scss sql',
};

export const WEB_PAGE: ForeignFormat = {
  name: 'an HTML page',
  advice: 'Open it in a browser, copy its headings, lists or table, and paste them on a node',
  extensions: 'html htm xhtml mht mhtml',
  xml: /^<html[\s/>]/i,
  text: /^\s*<!doctype html/i,
};

/** The first that matches counts. */
export const FOREIGN_FORMATS: readonly ForeignFormat[] = [
  { name: 'a PDF document', advice: COPY, extensions: 'pdf', signature: /^%PDF-/ },
  { name: 'a Word document', advice: COPY, extensions: 'doc docx docm', zipEntry: /^word\// },
  { name: 'a PowerPoint presentation', advice: COPY, extensions: 'ppt pptx', zipEntry: /^ppt\// },
  { name: 'a Visio drawing', advice: COPY_TEXTS, extensions: 'vsd vsdx vdx', zipEntry: /^visio\// },
  {
    name: 'an Excel workbook in an old or binary format',
    advice: SAVE_TABLE,
    extensions: 'xls xlsb',
    zipEntry: /^xl\/workbook\.bin$/,
    xml: /^<(?:ss:)?Workbook\s/,
  },
  {
    name: 'an OpenDocument spreadsheet',
    advice: SAVE_TABLE,
    extensions: 'ods fods',
    zipEntry: /opendocument\.spreadsheet/,
  },
  { name: 'an OpenDocument file', advice: COPY, extensions: 'odt odp odg fodt', zipEntry: /opendocument\./ },
  { name: 'a Numbers spreadsheet', advice: SAVE_TABLE, extensions: 'numbers' },
  { name: 'a Pages or Keynote document', advice: COPY, extensions: 'pages', zipEntry: /\.iwa$/ },
  { name: 'an EPUB book', advice: COPY, extensions: 'epub', zipEntry: /epub\+zip/ },
  { name: 'an RTF document', advice: COPY, extensions: 'rtf', text: /^\{\\rtf/ },
  {
    name: 'an Office file in an old format, or with a password',
    advice: 'Save a workbook as .xlsx without a password, or copy a document’s text and paste it on a node',
    signature: /^\xd0\xcf.\xe0\xa1\xb1/,
  },
  {
    name: 'a picture',
    advice: 'To show it in a map, drop it on a node',
    extensions: 'png jpg jpeg gif webp avif heic bmp tif tiff ico',
    signature: /^(?:\x89PNG|\xff\xd8\xff|GIF8[79]a[^]{0,7}[^\s -~]|RIFF[^]{4}WEBP|II\*\0|MM\0\*)/,
  },
  {
    name: 'an SVG picture',
    advice: 'To show it in a map, drop it on a node',
    extensions: 'svg',
    xml: /^<svg[\s/>]/,
  },
  {
    name: 'a sound or video file',
    advice: 'Put its address in a node’s link',
    extensions: 'mp3 mp4 m4a mov wav',
  },
  {
    name: 'a gzip archive',
    advice: 'Unpack it, and import what is inside',
    extensions: 'gz tgz',
    signature: /^\p{Cc}\x8b\p{Cc}/u,
  },
  {
    name: 'a 7z, RAR, tar or similar archive',
    advice: 'Unpack it, and import what is inside',
    extensions: '7z rar tar bz2 xz zst',
    signature: /^(?:7z\xbc\xaf|Rar!\p{Cc}\p{Cc}|\xfd7zXZ|BZh\d1AY&SY|[^]{256}\0ustar)/u,
  },
  {
    name: 'an SQLite database',
    advice: 'Export a table of it as CSV, and import that',
    extensions: 'sqlite sqlite3',
    signature: /^SQLite format 3\0/,
  },
  { name: 'a Parquet table', advice: SAVE_TABLE, extensions: 'parquet' },
  { name: 'a WiseMapping map', advice: EXPORT_MAP, extensions: 'wxml', xml: /^<map\b[^>]*>\s*<topic\s/ },
  {
    name: 'a MindNode map',
    advice: EXPORT_MAP,
    extensions: 'mindnode',
    zipEntry: /\.mindnode\/|^contents\.xml$/,
  },
  {
    name: 'an iThoughts map',
    advice: EXPORT_MAP,
    extensions: 'itmz itm',
    zipEntry: /^mapdata\.xml$/,
    xml: /^<iThoughts/,
  },
  {
    name: 'a SimpleMind map',
    advice: EXPORT_MAP,
    extensions: 'smmx',
    zipEntry: /^document\/mindmap\.xml$/,
    xml: /^<simplemind-mindmaps/,
  },
  { name: 'a MindMeister map', advice: EXPORT_MAP, extensions: 'mind', zipEntry: /^map\.json$/ },
  {
    name: 'a MindMup map',
    advice: EXPORT_MAP,
    extensions: 'mup',
    json: /^(?=[^]*"formatVersion")[^]*"ideas"\s*:\s*\{/,
  },
  { name: 'an EdrawMind map', advice: EXPORT_MAP, extensions: 'emmx' },
  { name: 'a Mindomo map', advice: EXPORT_MAP, extensions: 'mom' },
  {
    name: 'an OmniOutliner outline',
    advice: 'Export it from there as OPML, and import that',
    extensions: 'ooutline oo3',
  },
  { name: 'a part of an XMind file', advice: 'Import the whole .xmind file', xml: /^<xmap-content/ },
  {
    name: 'a draw.io diagram',
    advice: COPY_TEXTS,
    extensions: 'drawio dio',
    xml: /^<(?:mxfile|mxGraphModel)[\s/>]/,
  },
  {
    name: 'an Excalidraw drawing',
    advice: COPY_TEXTS,
    extensions: 'excalidraw',
    json: /^\s*\{\s*"type"\s*:\s*"excalidraw/,
    text: /^---\s+excalidraw-plugin:/,
  },
  {
    name: 'a tldraw drawing',
    advice: COPY_TEXTS,
    extensions: 'tldr',
    json: /^\s*\{\s*"tldrawFileFormatVersion"/,
  },
  { name: 'a Jupyter notebook', advice: AS_DATA, extensions: 'ipynb' },
  {
    name: 'a file of JSON Lines',
    advice: 'Convert it to JSON or CSV, and import that',
    extensions: 'jsonl ndjson',
  },
  { name: 'a GEXF graph', advice: EXPORT_GRAPH, extensions: 'gexf', xml: /^<gexf[\s/>]/ },
  {
    name: 'a GML graph',
    advice: EXPORT_GRAPH,
    extensions: 'gml',
    text: /^\s*(?:(?:Creator|Version)\b.*\n\s*)*graph\s*\[\s*\w+\s+\S/,
  },
  { name: 'a Pajek graph', advice: EXPORT_GRAPH, text: /^\s*\*vertices +\d/i },
  { name: 'a Trivial Graph Format file', advice: EXPORT_GRAPH, extensions: 'tgf' },
  { name: 'a BPMN diagram', advice: COPY_TEXTS, extensions: 'bpmn', xml: /^<bpmn2?:definitions/ },
  {
    name: 'a PlantUML diagram',
    advice: 'Write it as a Mermaid mindmap or flowchart, or as DOT',
    extensions: 'puml plantuml pu iuml wsd',
    text: /^\s*(?:'.*\n\s*)*@start(?:uml|mindmap|wbs|gantt|json|yaml|salt)\b/,
  },
  { name: 'a D2 diagram', advice: 'Write it as a Mermaid flowchart, or as DOT', extensions: 'd2' },
  {
    name: 'a LaTeX document',
    advice: 'Convert it to Markdown, and import that',
    extensions: 'tex',
    text: /^\s*(?:%.*\n\s*)*\\documentclass/,
  },
  {
    name: 'a reStructuredText or AsciiDoc document',
    advice: 'Convert it to Markdown, and import that',
    extensions: 'rst adoc',
  },
  {
    name: 'a TOML or INI file',
    advice: 'Convert it to JSON or YAML, and import that',
    extensions: 'toml ini',
  },
  {
    name: 'a calendar or an address card',
    advice: 'Export it as CSV, and import that',
    text: /^BEGIN:V(?:CALENDAR|CARD)\n/,
  },
  WEB_PAGE,
  SOURCE_CODE,
];
