export const RESERVATION_MODES = ["whole", "partial"] as const;
export type ReservationMode = (typeof RESERVATION_MODES)[number];

export interface Settings {
  approval: "required" | "none";
  reservation: ReservationMode;
  useSiteStockFirst: boolean;
  timeZone: string;
}

export interface Organization {
  id: string;
  version: number;
  name: string;
  slug: string;
  state: "active" | "suspended";
  createdAt: string;
  settings: Settings;
  /** The active principals, oldest first. Kept here so that a route needs no further read. */
  principalIds: string[];
  /** The sites with `buy`. While there are none, purchasing costs nothing. */
  buyingSiteIds: string[];
  /** The active admins. Kept in one record so that two removals cannot both see the other admin remain. */
  adminIds: string[];
}

export const DEFAULT_SETTINGS: Settings = {
  approval: "required",
  reservation: "whole",
  useSiteStockFirst: false,
  timeZone: "UTC",
};
