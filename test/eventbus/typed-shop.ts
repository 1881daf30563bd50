// Checked with the type-level tests. It is a file of its own because vitest cannot parse decorators in those.
import { DeadEvent, subscribe } from "psidium";

export abstract class Order {
  id = 1;
}
export class Placed extends Order {
  item = "";
}
export class Rush extends Placed {
  fee = 1;
}
export class Stranger {
  private constructor(readonly name: string) {}
}
export type Paid = { type: "paid"; amount: number };
export type Ended = { type: "closed" | "expired" };
export type Shop = Placed | Paid | Ended | string;

export class Listener {
  @subscribe(Placed) exact(_event: Placed) {}
  @subscribe(Placed) async wider(_event: Order) {}
  @subscribe(Placed) none() {}
  @subscribe(Placed) @subscribe("paid") several(_event: Placed | Paid) {}
  @subscribe("closed") tagged(_event: Ended) {}
  @subscribe(Number) primitive(_event: number) {}
  @subscribe(Object) all(_event: Shop) {}
  @subscribe(DeadEvent) dead(_event: DeadEvent<Shop>) {}
  // @ts-expect-error
  @subscribe(Placed) narrower(_event: Rush) {}
  // @ts-expect-error
  @subscribe("payed") misspelt(_event: Paid) {}
  // @ts-expect-error
  @subscribe(DeadEvent) alive(_event: Paid) {}
  // @ts-expect-error
  @subscribe(Placed) field = (_event: Placed) => {};
}
