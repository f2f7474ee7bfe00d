import type { Scalar } from '../../query/row.ts';
import { type OpenInput, sending } from '../probes/open-inputs.ts';
import type { Fit, Lab, Trial } from './lab.ts';
import { criterionOf, type Meaning } from './meanings.ts';

/** The experiments on one input, and what they allow it to mean. */
export class Inquiry {
  readonly lab: Lab;
  readonly input: OpenInput;
  readonly #trials = new Map<Scalar, Trial>();

  constructor(lab: Lab, input: OpenInput) {
    this.lab = lab;
    this.input = input;
  }

  get trials(): Trial[] {
    return [...this.#trials.values()];
  }

  get hasEffect(): boolean {
    return this.trials.some(({ effect }) => effect === 'some');
  }

  async try(value: Scalar): Promise<Trial> {
    const trial = this.#trials.get(value) ?? (await this.lab.try(sending(this.input, value)));
    this.#trials.set(value, trial);
    return trial;
  }

  /** The values whose rows the meaning explains. There are none if any trial contradicts it. */
  proofsOf(meaning: Meaning, isRough = false): Scalar[] {
    const proofs: Scalar[] = [];
    for (const [value, { walk, effect }] of this.#trials) {
      const criterion = criterionOf(this.input, meaning, value);
      if (!criterion && effect === 'some') return [];
      if (!criterion || !walk) continue;
      if (!this.lab.admits(criterion, walk, isRough)) return [];
      if (effect === 'some' && this.lab.explains(criterion, walk, isRough)) proofs.push(value);
    }
    return proofs;
  }

  /** How each trial that changed the rows stands to the meaning. */
  fitsOf(meaning: Meaning): Fit[] {
    return [...this.#trials].flatMap(([value, { walk, effect }]) => {
      const criterion = criterionOf(this.input, meaning, value);
      if (!walk || effect !== 'some') return [];
      return criterion ? this.lab.fit(criterion, walk, true) : 'other';
    });
  }
}
