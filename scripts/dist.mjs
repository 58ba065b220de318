// Builds the installer for this system into release/. Further arguments go to electron-builder.
import { runNode, runTool } from './project.mjs';

runNode('scripts/build.mjs');
runTool('electron-builder', 'electron-builder', '--publish', 'never', ...process.argv.slice(2));
