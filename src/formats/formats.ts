/** Every format in one table, and the two doors through which files come and go. */
import { Evaluator } from '../meta/evaluator.ts';
import { isBlock, type Data } from '../syntax/data.ts';
import type { ParsedDocument } from '../syntax/document.ts';
import { writeJson } from '../syntax/json.ts';
import { MAX_TEXT_BYTES } from '../syntax/limits.ts';
import { dataOfDocument, documentOfData } from '../syntax/long-form.ts';
import { parseDocument } from '../syntax/parse.ts';
import { writeDocument } from '../syntax/write.ts';
import { worldFromDocument } from '../world/text/load.ts';
import { readCanvas } from './canvas/read.ts';
import { CANVAS_HOLDS, writeCanvas } from './canvas/write.ts';
import { parseCson } from './cson/parse.ts';
import { writeCson } from './cson/write.ts';
import { decodeText } from './decoding/decode.ts';
import { detectFormat } from './detect.ts';
import { FormatError, tooLarge } from './errors.ts';
import { readFreeMind } from './freemind/read.ts';
import { FREEMIND_HOLDS, writeFreeMind } from './freemind/write.ts';
import { countComments, readJson } from './json.ts';
import { readMarkdown } from './markdown/read.ts';
import { MARKDOWN_HOLDS, writeMarkdown } from './markdown/write.ts';
import { MERMAID_HOLDS, readMermaid, writeMermaid } from './mermaid.ts';
import { formatOfFileName, stemOf, type FormatName } from './names.ts';
import { OPML_HOLDS, readOpml, writeOpml } from './opml.ts';
import { Report, type Warning } from './report.ts';
import { writeSvg } from './svg/write.ts';
import { readTextOutline, writeTextOutline } from './text-outline.ts';
import { topicOfData } from './topics/from-data.ts';
import { topicsOfWorld, type Conversion, type Feature } from './topics/from-world.ts';
import { documentOfTopics } from './topics/to-document.ts';
import { Reading, type TopicMap } from './topics/topic.ts';
import { isZip } from './first-look.ts';
import { unfoldedLayout } from './unfolded-layout.ts';
import { readXMind } from './xmind/read.ts';
import { writeXMind, XMIND_HOLDS } from './xmind/write.ts';

export interface ReadOptions {
  /** Its extension is a hint, and its stem is the title of a map that has none. */
  readonly fileName?: string;
  /** Read it as this, whatever it looks like. */
  readonly format?: FormatName;
  /** Such as `windows-1251`, for a text that has no byte-order mark. */
  readonly encoding?: string;
}

export interface ReadResult {
  readonly document: ParsedDocument;
  readonly format: FormatName;
  readonly warnings: Warning[];
  /** The source of a QTD file, decoded and with LF line ends. */
  readonly text?: string;
}

interface WriteOptions {
  /** The title of plain data, which has none of its own. */
  readonly name?: string;
}

export interface WriteResult {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly warnings: Warning[];
}

interface Source {
  readonly bytes: Uint8Array;
  /** Empty for an archive. */
  readonly text: string;
}

interface Format {
  /** Absent if the format is for output only. */
  readonly read?: (source: Source, reading: Reading) => ParsedDocument;
  readonly write: (
    parsed: ParsedDocument,
    report: Report,
    options: WriteOptions,
  ) => string | Uint8Array<ArrayBuffer>;
}

const FORMATS: Record<FormatName, Format> = {
  qtd: { read: ({ text }) => parseDocument(text), write: writeQtd },
  json: { read: ({ text }, { report }) => exactDocument(readJson(text, report)), write: writeJsonFile },
  cson: {
    read: ({ text }, { report }) => exactDocument(parseCson(text, report)),
    write: (parsed, report) => writeCson(dataOfDocument(parsed), report, parsed.endComments),
  },
  mm: {
    read: mindMap(({ text }, reading) => readFreeMind(text, reading)),
    write: fromTopics(FREEMIND_HOLDS, (map, { report }) => writeFreeMind(map, report)),
  },
  xmind: {
    read: mindMap(({ bytes }, reading) => readXMind(bytes, reading)),
    write: fromTopics(XMIND_HOLDS, (map, { report }) => writeXMind(map, report)),
  },
  opml: {
    read: mindMap(({ text }, reading) => readOpml(text, reading)),
    write: fromTopics(OPML_HOLDS, (map, { report }) => writeOpml(map, report)),
  },
  md: {
    read: mindMap(({ text }, reading) => readMarkdown(text, reading)),
    write: fromTopics(MARKDOWN_HOLDS, writeMarkdown),
  },
  canvas: {
    read: ({ text }, reading) => documentOfTopics(readCanvas(text, reading), reading.report),
    write: fromTopics(CANVAS_HOLDS, writeCanvas),
  },
  mmd: {
    read: mindMap(({ text }, reading) => readMermaid(text, reading)),
    write: fromTopics(MERMAID_HOLDS, (map, { report }) => writeMermaid(map, report)),
  },
  txt: {
    read: mindMap(({ text }, reading) => ({
      roots: [reading.underOneTitle(readTextOutline(text, reading))],
      crossLinks: [],
    })),
    write: fromTopics(['done'], ({ roots }, { report }) => {
      report.changed('free nodes, which will be read back under one title', roots.length - 1);
      return writeTextOutline(roots, report);
    }),
  },
  svg: {
    write(parsed, report, { name }) {
      const world = worldFromDocument(parsed, name);
      return writeSvg(unfoldedLayout(world, new Evaluator(world), []), report);
    },
  },
};

/** Throws a ReadError for a fault that has a place in the text, and a FormatError for any other. */
export function readFile(bytes: Uint8Array, options: ReadOptions = {}): ReadResult {
  const { fileName = '', encoding } = options;
  const report = new Report();
  const isArchive = options.format ? options.format === 'xmind' : isZip(bytes);
  const text = isArchive ? '' : decodeText(bytes, report, encoding);
  const named = formatOfFileName(fileName);
  const hint = named && FORMATS[named].read ? named : undefined;
  const format = options.format ?? (isArchive ? 'xmind' : detectFormat(text, hint));
  const { read } = FORMATS[format];
  if (!read) throw new FormatError(`Thinker writes ${format} but does not read it`);
  if (format !== 'qtd' && !isArchive && !/\S/.test(text)) report.warn({ message: 'The file is empty' });
  const parsed = read({ bytes, text }, new Reading(report, stemOf(fileName) || undefined));
  return { document: parsed, format, warnings: report.warnings, ...(format === 'qtd' && { text }) };
}

/** Throws a FormatError if the file would be too large to open again. */
export function writeFile(
  parsed: ParsedDocument,
  format: FormatName,
  options: WriteOptions = {},
): WriteResult {
  const report = new Report();
  const tooMuch = (): FormatError => tooLarge(`As ${format}, the text`, MAX_TEXT_BYTES);
  try {
    const content = FORMATS[format].write(parsed, report, options);
    const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
    if (typeof content === 'string' && bytes.length > MAX_TEXT_BYTES) throw tooMuch();
    return { bytes, warnings: report.warnings };
  } catch (error) {
    throw error instanceof RangeError && /string length|allocation size/i.test(error.message)
      ? tooMuch()
      : error;
  }
}

function exactDocument(data: Data): ParsedDocument {
  const parsed = documentOfData(data);
  return parsed.kind === 'world' ? { ...parsed, longForm: data } : parsed;
}

function writeQtd(parsed: ParsedDocument, report: Report): string {
  if (parsed.kind === 'data' && !isBlock(parsed.data)) {
    report.warn({ message: 'QTD cannot hold a lone value, so it is written as a node' });
  }
  return writeDocument(parsed);
}

function writeJsonFile(parsed: ParsedDocument, report: Report): string {
  const data = dataOfDocument(parsed);
  report.skipped('comments', countComments(data) + (parsed.endComments?.length ?? 0));
  return writeJson(data, (message) => report.warn({ message }));
}

function mindMap(read: (source: Source, reading: Reading) => TopicMap): Format['read'] {
  return (source, reading) => documentOfTopics(read(source, reading), reading.report, 'sides');
}

function fromTopics(
  holds: readonly Feature[],
  write: (map: TopicMap, conversion: Conversion) => ReturnType<Format['write']>,
): Format['write'] {
  return (parsed, report, { name }) => {
    const world = worldFromDocument(
      parsed.kind === 'world' ? parsed : outlineOfData(parsed.data, report, name),
    );
    const conversion = { world, evaluator: new Evaluator(world), holds, report };
    return write(topicsOfWorld(conversion), conversion);
  };
}

function outlineOfData(data: Data, report: Report, name: string | undefined): ParsedDocument {
  report.warn({ message: 'This is plain data, so its keys and values are written as an outline' });
  return documentOfTopics(
    { roots: [topicOfData(data, new Reading(report, name))], crossLinks: [] },
    report,
    'sides',
  );
}
