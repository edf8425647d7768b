import { MAX_NODES } from '../../syntax/limits.ts';
import { noTopicsError, tooManyNodesError } from '../errors.ts';
import { Report } from '../report.ts';
import type { TableChoices } from '../tables/options.ts';
import type { Topic } from './topic.ts';

/** The state of reading one file. Readers make topics through it, so that a huge map is refused early. */
export class ReadContext {
  readonly report: Report;
  readonly fileTitle: string;
  readonly tableOptions: TableChoices;
  readonly #mayBeEmpty: boolean;
  #topicCount = 0;

  constructor(
    report = new Report(),
    fileTitle = 'Untitled',
    tableOptions: TableChoices = {},
    mayBeEmpty = false,
  ) {
    this.#mayBeEmpty = mayBeEmpty;
    this.tableOptions = tableOptions;
    this.report = report;
    this.fileTitle = fileTitle;
  }

  createTopic(text = ''): Topic {
    if (++this.#topicCount > MAX_NODES) throw tooManyNodesError();
    return { text, children: [] };
  }

  /** For a file that gave no topic, and could be a bare title. Throws unless the caller named the format. */
  refuseEmpty(format: string, expected: string): void {
    if (!this.#mayBeEmpty) throw noTopicsError(format, expected);
  }

  /** Makes a title for a file that has no root topic. Without a text it is named after the file. */
  createTitle(text?: string): Topic {
    return this.createTopic(text || this.fileTitle);
  }

  /** Returns the only topic, or else a new title with all the topics as children. */
  toSingleRoot(topics: Topic[], title?: string): Topic {
    return topics.length === 1 ? topics[0] : { ...this.createTitle(title), children: topics };
  }
}
