export { backupFolder } from './kept/backup-files';
