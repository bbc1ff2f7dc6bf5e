// What only the modules' answers, or an opened row, give reason to show, as one script.

export { Searched } from '../sightings/searched.tsx';
export { RowDetails } from './row-details.tsx';
