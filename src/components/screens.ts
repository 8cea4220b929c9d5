// The way in for commands. It is bundled apart, with React and Ink, so that those without a screen never load them.
export { FullScreen } from './shell/full-screen';
export { takePicture } from './shell/picture';
