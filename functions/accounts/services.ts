import type { Services } from "../services.ts";

export const PASSWORD_ROUNDS: number = 12;

export interface AccountServices extends Services {
  passwordRounds: number;
  /** The first superadmin's password, asked for once, when that account is made. */
  firstPassword(): Promise<{ password: string; mustChange: boolean }>;
  /** Addresses that may sign up as superadmins, with the setup code. */
  superadminEmails: string[];
  setupCode(): Promise<string>;
  /** CloudFront sends this with each call, which shows that its word on the caller's address can be trusted. */
  proxySecret?: string | undefined;
}

export function listOf(setting: string = ""): string[] {
  return setting
    .split(",")
    .map((item) => item.trim())
    .filter(Boolean);
}
