import { isBlock, type Data } from '../../syntax/data.ts';
import { writeJson } from '../../syntax/json.ts';
import { dataFromSyntaxTree } from '../../syntax/long-form.ts';
import type { Codec } from '../codec.ts';
import { readJson, toDocumentKeepingOrder } from './read.ts';

export const codec: Codec = {
  name: 'json',
  read: ({ text }, { report }) => toDocumentKeepingOrder(readJson(text, report)),
  write(parsed, report) {
    const data = dataFromSyntaxTree(parsed);
    report.skipped('comments', countComments(data) + (parsed.endComments?.length ?? 0));
    return writeJson(data, (message) => report.warn({ message }));
  },
};

function countComments(data: Data): number {
  let count = 0;
  const stack = isBlock(data) ? [data] : [];
  for (let block = stack.pop(); block; block = stack.pop()) {
    for (const { value, comments } of block.entries) {
      count += comments?.length ?? 0;
      if (isBlock(value)) stack.push(value);
    }
  }
  return count;
}
