/** Choices that depend on nothing but the seed. */
export class Dice {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x2c1b3c6d);
  }

  below(count: number) {
    let bits = (this.state = (this.state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) % count;
  }

  pick<Item>(items: readonly Item[]) {
    return items[this.below(items.length)];
  }

  oneIn(count: number) {
    return this.below(count) === 0;
  }

  some<Item>(items: readonly Item[], oneIn = 3) {
    return items.filter(() => this.oneIn(oneIn));
  }

  times<Item>(least: number, most: number, make: (index: number) => Item) {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, index) => make(index));
  }
}
