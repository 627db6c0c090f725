import type { AccountReason } from "../../domain/reasons.ts";
import { invalid, type Message, withStatus } from "./message.ts";

export const ACCOUNT_MESSAGES: Record<AccountReason, Message> = {
  unauthenticated: withStatus(401, "Sign in to continue.", "Inicie sesión para continuar."),
  invalid_credentials: withStatus(
    401,
    "The name or the password is wrong.",
    "El usuario o la contraseña no son correctos.",
  ),
  password_too_short: invalid(
    "A password needs at least 10 characters.",
    "La contraseña debe tener al menos 10 caracteres.",
  ),
  password_too_long: invalid("A password can be 72 bytes at most.", "La contraseña puede tener como máximo 72 bytes."),
};
