/** Request lines confirmed and dispatched. Undoing either takes it off the day on which it was counted. */
export interface Tally {
  at: string;
  requested: number;
  dispatched: number;
}
