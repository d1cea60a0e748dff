import { addon, type Handle } from './addon';
import { PunchcutError } from './errors';

/** The bundler may put an underscore before a class's name. */
const nameOf = (instance: object): string => instance.constructor.name.replace(/^_/, '');

/** The base of every class that has `free()`. `State` is what freeing gives up. */
export abstract class Resource<State> implements Disposable {
  #state: State | undefined;

  protected constructor(state: State) {
    this.#state = state;
  }

  protected abstract release(state: State): void;

  get freed(): boolean {
    return this.#state === undefined;
  }

  /** Gives the memory back now. Calling it again does nothing; without it, the garbage collector does the job. */
  free(): void {
    const state = this.#state;
    this.#state = undefined;
    if (state !== undefined) this.release(state);
  }

  [Symbol.dispose](): void {
    this.free();
  }

  /** @internal Throws after `free()`. */
  get state(): State {
    if (this.#state !== undefined) return this.#state;
    throw new PunchcutError('USE_AFTER_FREE', `This ${nameOf(this)} was used after free().`);
  }
}

/** A Resource that owns an object of the addon; binding/handle.h is the other half. */
export abstract class NativeResource extends Resource<Handle> {
  protected constructor(handle: Handle) {
    super(handle);
    if (typeof handle !== 'number') {
      const name = nameOf(this);
      throw new PunchcutError(
        'INVALID_ARGUMENT',
        `A ${name} is not made with "new"; use a method such as ${name}.open.`,
      );
    }
    addon.watchHandle(handle, this);
  }

  protected release(handle: Handle): void {
    addon.releaseHandle(handle);
  }
}
