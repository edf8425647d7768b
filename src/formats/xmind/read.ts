/** Reads XMind workbooks: zip files that hold content.json, or content.xml up to XMind 8. */
import { isBlock, itemsOf, type Data } from '../../syntax/data.ts';
import { ReadError } from '../../syntax/problem.ts';
import { isZip } from '../../zip/signature.ts';
import type { Source } from '../codec.ts';
import { decodeText } from '../decoding/decode.ts';
import { FormatError } from '../errors.ts';
import { fieldAt, readJson, textAt } from '../json/read.ts';
import { parseXml, type XmlElement } from '../markup/xml.ts';
import type { Report } from '../report.ts';
import type { ReadContext } from '../topics/read-context.ts';
import { addAttribute, type TopicMap } from '../topics/topic.ts';
import { openArchive, type Archive } from './archive.ts';
import { placeFloatingTopics } from './floating-topics.ts';
import { createImageLoader } from './images.ts';
import { convertLegacySheets } from './legacy.ts';
import { readSheet, type Sheet } from './read-sheet.ts';

export function readXMind({ bytes }: Source, context: ReadContext): TopicMap {
  if (!isZip(bytes)) throw new FormatError('An XMind file is a zip archive, and this is not one');
  const archive = openArchive(bytes);
  const sheets = readSheets(archive, context.report).filter((sheet) => isBlock(fieldAt(sheet, 'rootTopic')));
  if (sheets.length === 0)
    throw new FormatError(
      'This zip archive is no map: it holds no sheet with a topic. Unpack it, and import the files inside',
    );
  const loadImage = createImageLoader(archive);
  const read: Sheet[] = [];
  for (const data of sheets) {
    const sheet = readSheet(data, read.at(0), loadImage, context);
    const name = textAt(data, 'title');
    if (name && sheets.length > 1) addAttribute(sheet.roots[0], 'sheet', name);
    read.push(sheet);
  }
  const rootsBySheet = read.map(({ roots }) => roots);
  placeFloatingTopics(rootsBySheet, context.report);
  return { roots: rootsBySheet.flat(), crossLinks: read.flatMap(({ crossLinks }) => crossLinks) };
}

function readSheets(archive: Archive, report: Report): Data[] {
  const parseFile = <Parsed>(name: string, parse: (text: string) => Parsed): Parsed | undefined => {
    const bytes = archive(name);
    try {
      return bytes && parse(decodeText(bytes, report));
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      throw new FormatError(`${name} in the archive is broken. ${error.message}`);
    }
  };
  const manifests = ['manifest.json', 'META-INF/manifest.xml'];
  if (manifests.some((name) => new TextDecoder().decode(archive(name)).includes('encryption-data'))) {
    throw new FormatError('The XMind file has a password: save a copy without one in XMind');
  }
  // Beside content.json, content.xml only tells users of XMind 8 to upgrade.
  const json = parseFile('content.json', (text) => readJson(text, report));
  if (json !== undefined) return isBlock(json) && json.kind === 'list' ? itemsOf(json) : [json];
  const parseXmlFile = (name: string): XmlElement | undefined =>
    parseFile(name, (text) => parseXml(text, report, 'html'));
  const content = parseXmlFile('content.xml');
  if (!content)
    throw new FormatError('This zip archive is not an XMind file: it has no content.json or content.xml');
  return convertLegacySheets(content, parseXmlFile('styles.xml'), parseXmlFile('comments.xml'));
}
