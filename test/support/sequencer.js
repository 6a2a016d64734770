import Sequencer from "@jest/test-sequencer";

const SLOW = /test[\\/](faults|scaling|promise|running|limits)[\\/]/;

/** With no earlier run to learn from, Jest may begin a slow file last, and leave the other workers idle. */
export default class SlowFirst extends Sequencer {
  async sort(tests) {
    return (await super.sort(tests)).toSorted((a, b) => Number(SLOW.test(b.path)) - Number(SLOW.test(a.path)));
  }
}
