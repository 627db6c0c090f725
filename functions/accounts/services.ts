import type { Services } from "../services.ts";

export const PASSWORD_ROUNDS: number = 12;

export interface AccountServices extends Services {
  passwordRounds: number;
  /** The first superadmin's password, asked for once, when that account is made. */
  firstPassword(): Promise<{ password: string; mustChange: boolean }>;
}
