import { writeFileSync } from 'node:fs';
import { referenceDocs } from './reference-docs';

for (const [path, content] of Object.entries(referenceDocs())) writeFileSync(path, content);
