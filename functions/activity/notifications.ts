import type { Handlers } from "../http/call.ts";
import { type Listing, pageFrom } from "../http/paging.ts";
import { rowsIn, where } from "../table/query.ts";
import { type Notification, notifications } from "./collections.ts";
import type { activityRoutes, NotificationView } from "./routes.ts";

function present({ userId: _, ...notification }: Notification): NotificationView {
  return notification;
}

export const notificationHandlers: Handlers<typeof activityRoutes, `${string}Notification${string}`> = {
  listNotifications(call) {
    const { unread } = call.query;
    const listing: Listing<Notification> = (range) =>
      where(
        rowsIn(call, notifications, notifications.all(call.scope, call.user.id), { ...range, newestFirst: true }),
        ({ readAt }) => unread === undefined || unread === (readAt === null),
      );
    return pageFrom(call, call.query, listing, present);
  },
};
