import type { RequestListener } from "node:http";
import sirv from "sirv";
import { CONTENT_SECURITY_POLICY, WEB_FOLDER } from "../web-app.ts";

/** As CloudFront does, answers any path without a file extension with the app's page. */
export function webListener(): RequestListener {
  return sirv(WEB_FOLDER, {
    single: true,
    dev: true,
    etag: true,
    setHeaders(response) {
      response.setHeader("content-security-policy", CONTENT_SECURITY_POLICY);
      response.setHeader("x-content-type-options", "nosniff");
    },
  });
}
