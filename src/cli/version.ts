import { join } from 'node:path';

export const packageVersion = (): string => require(join(__dirname, '../package.json')).version;
