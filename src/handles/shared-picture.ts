import type { Frame } from '../image/image.js';
import { IconError } from '../support/errors.js';
import { Lifetime } from './lifetime.js';
import { type HandleDriver, OwnedHandle } from './owned-handle.js';

/** What the copies of an icon or a cursor share. The pixels never change. */
export class SharedPicture {
  readonly frame: Frame;
  /** Every step of a cursor, `frame` first. An icon has one. */
  readonly steps: readonly Frame[];
  readonly lifetime: Lifetime;
  #making: HandleDriver<unknown> | undefined;

  constructor(picture: Frame | readonly Frame[], lifetime = new Lifetime()) {
    this.steps = 'data' in picture ? [picture] : picture;
    this.frame = this.steps[0];
    this.lifetime = lifetime;
  }

  /** Made on first request. Ask only while a `Reference` holds the data. */
  handle<Handle>(driver: HandleDriver<Handle>): Handle {
    const { lifetime } = this;
    const known = lifetime.find(driver);
    if (known) return known.handle as Handle;
    // A port's `create` may call back, and ask for this very handle or dispose its icon.
    const outer = this.#making;
    if (outer === driver)
      throw new IconError('UNSUPPORTED', 'a handle was asked for while it was being made');
    this.#making = driver;
    let owned;
    try {
      owned = new OwnedHandle(driver, driver.create(this.frame, this.steps));
    } finally {
      this.#making = outer;
    }
    if (lifetime.references === 0) {
      owned.destroy();
      throw new IconError('NOT_OK', 'the picture was disposed while its handle was being made');
    }
    lifetime.own(owned);
    return owned.handle as Handle;
  }
}

const forgotten = new FinalizationRegistry<Lifetime>((lifetime) => lifetime.release());

/** One counted reference. If it is collected while it holds data, it lets go. */
export class Reference {
  #data: SharedPicture | undefined;

  constructor(data?: SharedPicture) {
    if (data) this.hold(data);
  }

  get data(): SharedPicture | undefined {
    return this.#data;
  }

  hold(data: SharedPicture | undefined): void {
    const former = this.#data;
    this.#data = data;
    if (former) forgotten.unregister(this);
    if (data) {
      data.lifetime.references++;
      forgotten.register(this, data.lifetime, this);
    }
    former?.lifetime.release();
  }
}
