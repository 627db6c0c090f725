import type { NoticeKind } from "../../domain/notices.ts";
import { Collection } from "../table/collection.ts";

export interface Notification {
  id: string;
  userId: string;
  at: string;
  kind: NoticeKind;
  subjectId: string;
  label: string;
  readAt: string | null;
}

const KEPT_MS = 180 * 86_400_000;

export const notifications: Collection<Notification> = new Collection("notification", {
  id: ({ id }) => id,
  group: ({ userId }) => userId,
  expiresAt: ({ at }) => Date.parse(at) + KEPT_MS,
});
