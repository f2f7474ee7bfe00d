/** `npm run test:full` runs every case of the sweeps, of which `npm test` runs a few. */
export const isFull = import.meta.env.MODE === 'full';
