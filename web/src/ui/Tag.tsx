import { Anchor, Badge, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Link } from "wouter";
import type { Material } from "../api/types.ts";

const TONES = {
  gray: ["#e9ecef", "#343a40"],
  amber: ["#fff3bf", "#7a4100"],
  blue: ["#d0ebff", "#0b4a85"],
  violet: ["#f3d9fa", "#6b1f7d"],
  green: ["#d3f9d8", "#1b5e2a"],
  red: ["#ffe3e3", "#a51d1d"],
} as const;

export type Tone = keyof typeof TONES;

export function Tag({ tone, children }: { tone: Tone; children: ReactNode }): ReactNode {
  const [background, color] = TONES[tone];
  return (
    <Badge tt="none" fz="xs" fw={600} miw="max-content" bg={background} c={color}>
      {children}
    </Badge>
  );
}

export function To({ href, children }: { href: string; children: ReactNode }): ReactNode {
  return (
    <Anchor component={Link} href={href} inherit fw={600}>
      {children}
    </Anchor>
  );
}

export function MaterialName({ material }: { material: Material | undefined }): ReactNode {
  return (
    <span>
      {material?.name ?? "…"}{" "}
      <Text span size="xs" c="dimmed" fw={400}>
        {material?.code}
      </Text>
    </span>
  );
}
