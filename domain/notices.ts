export const NOTICE_KINDS = [
  "access_requested",
  "account_approved",
  "account_rejected",
  "request_submitted",
  "request_ready",
  "request_dispatched",
  "replenishment_drafted",
] as const;
export type NoticeKind = (typeof NOTICE_KINDS)[number];

/** Something that people should be told. It becomes one notification for each of them. */
export interface Notice {
  kind: NoticeKind;
  to: { admins?: boolean; userIds?: string[]; siteId?: string };
  /** The record that the notice leads to, and the number or name that people know it by. */
  subjectId: string;
  label: string;
}
