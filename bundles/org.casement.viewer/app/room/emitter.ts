type Listener<Arguments extends unknown[]> = (...values: Arguments) => void;

/**
 * A typed event emitter. Listeners run in order; one that throws is logged, and the rest still run.
 */
export class Emitter<Events extends { [Name in keyof Events]: unknown[] }> {
  private readonly listeners: { [Name in keyof Events]?: Listener<Events[Name]>[] } = {};

  on<Name extends keyof Events>(name: Name, listener: Listener<Events[Name]>): this {
    this.listeners[name] = [...(this.listeners[name] ?? []), listener];
    return this;
  }

  off<Name extends keyof Events>(name: Name, listener: Listener<Events[Name]>): this {
    this.listeners[name] = this.listeners[name]?.filter((each) => each !== listener);
    return this;
  }

  emit<Name extends keyof Events>(name: Name, ...values: Events[Name]): void {
    for (const listener of this.listeners[name] ?? []) {
      try {
        listener(...values);
      } catch (error) {
        console.error(error);
      }
    }
  }
}
