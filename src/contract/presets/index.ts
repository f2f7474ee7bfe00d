export { expandPreset } from './expand.ts';
export { presetsFor } from './recognise.ts';
