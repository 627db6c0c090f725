import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

export function seeded(seed) {
  const generator = xoroshiro128plus(seed);
  generator.jump();
  const int = (least, most) => uniformInt(generator, least, most);
  const shuffled = (items) =>
    items
      .map((item) => [int(0, 1e9), item])
      .sort(([first], [second]) => first - second)
      .map(([, item]) => item);
  return {
    int,
    shuffled,
    chance: (percent) => int(0, 999) < percent * 10,
    pick: (items) => (items.length > 0 ? items[int(0, items.length - 1)] : undefined),
  };
}
