export { namingFile, unreadableFile } from './user-files.ts';
