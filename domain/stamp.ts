/** Who changes something, and when. The id sorts by time and names whatever the change creates. */
export interface Stamp {
  id: string;
  at: string;
  userId: string | null;
}
