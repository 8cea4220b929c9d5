import { printable } from '../text/cells';
import type { GlobalOptions } from './invocation';
import { toJson, write } from './output';

/** A report that ends in a list too long to hold. It is printed as `print` would, a batch at a time. */
export interface LongReport<Item> {
  batches(): AsyncIterable<Item[]>;
  /** The list follows the other fields, under the name `list`. */
  json: { fields: object; list: string; item(item: Item): object };
  csv: { columns: string[]; row(item: Item): object };
  text(): AsyncIterable<string[]>;
}

async function printJson<Item>({ batches, json }: LongReport<Item>): Promise<void> {
  const empty = toJson({ ...json.fields, [json.list]: [] });
  const opening = empty.slice(0, empty.lastIndexOf(']'));
  let isFirst = true;
  for await (const batch of batches()) {
    if (batch.length === 0) continue;
    // Inside a second list, the items are indented as they are in the report.
    const items = toJson([batch.map(json.item)]).slice('[\n  ['.length, -'\n  ]\n]\n'.length);
    await write((isFirst ? opening : ',') + items);
    isFirst = false;
  }
  await write(isFirst ? empty : '\n  ]\n}\n');
}

async function printCsv<Item>({ batches, csv }: LongReport<Item>): Promise<void> {
  const { csvRows, toCsv } = await import('./csv');
  await write(toCsv(csv.columns, []));
  for await (const batch of batches()) await write(csvRows(csv.columns, batch.map(csv.row)));
}

export async function printLong<Item>(options: GlobalOptions, report: LongReport<Item>): Promise<void> {
  if (options.json) return printJson(report);
  if (options.csv) return printCsv(report);
  for await (const lines of report.text()) await write(lines.map((line) => `${printable(line).trimEnd()}\n`).join(''));
}
